package lookout.node;

import java.util.List;
import lookout.bus.Bus;
import lookout.bus.MissingTypeException;
import lookout.bus.Publisher;
import lookout.bus.Qos;
import lookout.cdr.CdrWriter;
import lookout.monitor.CheckCounts;
import lookout.rational.Step;
import lookout.results.Outcome;
import lookout.results.PropertyStatus;
import lookout.results.PropertySummary;
import lookout.results.Sink;
import lookout.results.StepContext;
import lookout.results.Summary;
import lookout.run.Run;
import lookout.sampler.Sampler;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Publishes each property's outcome so far. Judging allocates, so it is done between steps, and
 * only after one that has news, or when the diagnostics ask.
 */
final class OutcomePublisher implements Sink {
  private static final Logger LOG = LoggerFactory.getLogger(OutcomePublisher.class);

  /** A property can start and stop failing at every step. */
  private static final long MIN_INTERVAL = 20_000_000;

  private final Run run;
  private final Sampler sampler;
  private final NodeClock clock;
  private final @Nullable Publisher topic;
  private final CdrWriter writer = new CdrWriter();
  private final boolean[] failing;
  private boolean hasNews;
  private long quietUntil = Long.MIN_VALUE;

  OutcomePublisher(Bus bus, Run run, Sampler sampler, NodeClock clock, boolean hasOwnTypes) {
    this.run = run;
    this.sampler = sampler;
    this.clock = clock;
    this.failing = new boolean[run.spec().properties().size()];
    this.topic = hasOwnTypes ? advertise(bus) : null;
  }

  @Override
  public void step(Step step, StepContext context) {
    for (int i = 0; i < failing.length; i++) {
      boolean now = run.results().property(i).isFailing();
      hasNews |= now != failing[i];
      failing[i] = now;
    }
  }

  @Override
  public void verdictReached(PropertyStatus property) {
    hasNews |= property.timesReached(property.verdict()) == 1;
  }

  @Override
  public void episodeBegan(PropertyStatus property) {
    hasNews = true;
  }

  @Override
  public void reset(String reason) {
    hasNews = true;
  }

  @Override
  public void end(Summary summary) {
    publish(summary);
  }

  /** The receive time at which {@link #publishIfDue} next has work. */
  long nextDue() {
    return hasNews ? Math.max(0, quietUntil) : Long.MAX_VALUE;
  }

  void publishIfDue(long now) {
    if (now >= nextDue()) {
      publishNow(now);
    }
  }

  /** Publishes the outcomes, and gives them. */
  Summary publishNow(long now) {
    hasNews = false;
    quietUntil = now + MIN_INTERVAL;
    Summary summary = run.results().summarize(List.of(), null, false);
    publish(summary);
    return summary;
  }

  private void publish(Summary summary) {
    if (topic == null) {
      return;
    }
    writer
        .reset()
        .time(clock.stampOf(sampler))
        .int32((int) summary.resets())
        .int64(summary.steps());
    writer.sequence(summary.properties().size());
    for (PropertySummary property : summary.properties()) {
      CheckCounts checks = property.checks();
      writer
          .string(property.name())
          .int8(code(property.outcome()))
          .string(property.outcome().label());
      writer.string(property.why()).bool(property.failing());
      writer
          .int64(checks.held())
          .int64(checks.failed())
          .int64(checks.missed())
          .int64(checks.open());
      writer.int64(property.episodeCount());
    }
    topic.publish(writer.payload());
  }

  /** The constants of PropertyOutcome.msg. */
  private static int code(Outcome outcome) {
    return switch (outcome) {
      case UNTESTED -> 0;
      case PASSED -> 1;
      case FAILED -> 2;
      case INCOMPLETE -> 3;
    };
  }

  private static @Nullable Publisher advertise(Bus bus) {
    try {
      return bus.advertise("~/outcomes", "lookout/msg/Outcomes", Qos.LATCHED);
    } catch (MissingTypeException e) {
      LOG.warn(
          "{} is not built, so there is no ~/outcomes. The sourced package lookout is from an older release: build it again with colcon.",
          e.type());
      return null;
    }
  }
}

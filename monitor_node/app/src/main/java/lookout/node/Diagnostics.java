package lookout.node;

import java.util.ArrayList;
import java.util.List;
import lookout.bus.Bus;
import lookout.bus.MissingTypeException;
import lookout.bus.Publisher;
import lookout.bus.Qos;
import lookout.cdr.CdrWriter;
import lookout.monitor.Verdict;
import lookout.node.Status.Level;
import lookout.sampler.SampledTopic;
import lookout.sampler.Sampler;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reports on the steps, each property and each topic, once a second of receive time, so that it
 * speaks when {@code /clock} does not.
 */
final class Diagnostics {
  private static final Logger LOG = LoggerFactory.getLogger(Diagnostics.class);

  private static final long INTERVAL = 1_000_000_000;
  private static final long STANDSTILL = 2 * INTERVAL;

  private final String node;
  private final Sampler sampler;
  private final NodeClock clock;
  private final OverrunDetector overruns;
  private final VerdictPublisher verdicts;
  private final List<TopicHealth> topics = new ArrayList<>();
  private final List<RecentEvents> violations = new ArrayList<>();
  private final @Nullable Publisher publisher;
  private final CdrWriter writer = new CdrWriter();
  private @Nullable String clockTopic;
  private @Nullable String triggerTopic;
  private long nextReport;
  private long timeSeen = Long.MIN_VALUE;
  private long timeMovedAt;
  private long stepsSeen;
  private long steppedAt;
  private boolean loggedStandstill;

  Diagnostics(
      TopicSubscriber.Context context,
      List<TopicSubscriber> subscribers,
      VerdictPublisher verdicts) {
    this.node = context.bus().nodeName();
    this.sampler = context.sampler();
    this.clock = context.clock();
    this.overruns = context.overruns();
    this.verdicts = verdicts;
    this.publisher = advertise(context.bus());
    for (TopicSubscriber subscriber : subscribers) {
      topics.add(new TopicHealth(subscriber, sampler));
      SampledTopic topic = subscriber.topic();
      clockTopic = topic.isClock() ? topic.name() : clockTopic;
      triggerTopic = topic.isTrigger() ? topic.name() : triggerTopic;
    }
    verdicts.standings().forEach(standing -> violations.add(new RecentEvents()));
    nextReport = clock.now();
    timeMovedAt = nextReport;
    steppedAt = nextReport;
  }

  long nextDue() {
    return nextReport;
  }

  void reportIfDue(long now) {
    if (now < nextReport) {
      return;
    }
    nextReport = now + INTERVAL;
    clock.followSystemClock();
    List<Status> statuses = new ArrayList<>();
    statuses.add(
        judgeSteps(now)
            .with("steps", verdicts.steps())
            .with("restarts", verdicts.restarts())
            .with("times_behind", overruns.delays().total())
            .with("worst_delay_ms", overruns.worstMillis()));
    for (int i = 0; i < violations.size(); i++) {
      statuses.add(judge(verdicts.standings().get(i), violations.get(i), now));
    }
    for (TopicHealth topic : topics) {
      statuses.add(topic.report(now));
    }
    if (publisher != null) {
      long time = sampler.hasTime() ? sampler.time() : clock.timeBeforeFirstTick();
      writer.reset().time(clock.stamp(time)).string("");
      writer.sequence(statuses.size());
      statuses.forEach(status -> status.writeTo(writer, node));
      publisher.publish(writer.payload());
    }
  }

  private Status judgeSteps(long now) {
    if (sampler.time() != timeSeen) {
      timeSeen = sampler.time();
      timeMovedAt = now;
      loggedStandstill = false;
    }
    if (verdicts.steps() != stepsSeen) {
      stepsSeen = verdicts.steps();
      steppedAt = now;
    }
    if (clockTopic != null && now - timeMovedAt >= STANDSTILL) {
      return standstill();
    }
    if (overruns.delays().isRecent(now)) {
      return steps(Level.WARN, "fell behind, so some steps saw less than was sent");
    }
    if (triggerTopic != null && now - steppedAt >= STANDSTILL) {
      return steps(Level.WARN, "no steps: waiting for the trigger " + triggerTopic);
    }
    if (clockTopic != null && !sampler.hasTime()) {
      return steps(Level.OK, "waiting for " + clockTopic);
    }
    return steps(Level.OK, sampler.isStepping() ? "ok" : "warming up");
  }

  private Status standstill() {
    String trouble =
        sampler.hasTime()
            ? "no steps: " + clockTopic + " stands still"
            : "no steps: time is simulated, but nothing has come on " + clockTopic;
    if (!loggedStandstill) {
      loggedStandstill = true;
      LOG.warn(
          "{}{}",
          trouble,
          sampler.hasTime()
              ? ""
              : ". Start the simulator or 'ros2 bag play --clock', or drop use_sim_time and"
                  + " 'clock: sim'.");
    }
    return steps(sampler.hasTime() ? Level.WARN : Level.ERROR, trouble);
  }

  private static Status steps(Level level, String message) {
    return new Status("steps", level, message);
  }

  private static Status judge(Standing standing, RecentEvents violations, long now) {
    violations.raiseTo(standing.violations(), now);
    Verdict verdict = standing.verdict();
    Level level =
        switch (verdict) {
          case VIOLATED -> Level.ERROR;
          // A violation would now go unreported.
          case UNDEFINED, MAYBE_SATISFIED -> Level.WARN;
          case SATISFIED, MAYBE_VIOLATED, UNKNOWN -> Level.OK;
        };
    String name = "property " + standing.name();
    Status status = new Status(name, level, verdict.label());
    if (standing.hasGivenUp()) {
      status = new Status(name, Level.ERROR, "not monitored: it is too hard for the engine");
    } else if (verdict != Verdict.VIOLATED && violations.isRecent(now)) {
      status = new Status(name, Level.ERROR, "violated a moment ago");
    }
    return status
        .with("verdict", verdict.label())
        .with("since_step", standing.since())
        .with("violations", standing.violations());
  }

  private static @Nullable Publisher advertise(Bus bus) {
    try {
      return bus.advertise("/diagnostics", "diagnostic_msgs/msg/DiagnosticArray", Qos.DEFAULT);
    } catch (MissingTypeException e) {
      LOG.warn("{} is not installed, so there is no /diagnostics", e.type());
      return null;
    }
  }
}

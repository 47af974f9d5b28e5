package lookout.sampler;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import lookout.cdr.CdrMessage;
import lookout.input.InputException;
import lookout.input.Place;
import lookout.results.UnknownReason;
import lookout.run.Run;
import lookout.sampler.AtomTable.Trust;
import lookout.spec.Spec;
import lookout.text.Figures;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes messages in the order of their arrival, and gives a run the steps that fall due.
 *
 * <p>A step sees the messages up to and including its time, so it is taken once time has passed it.
 * The source gives <em>receive times</em>. These are also the time of the steps, unless the spec
 * has {@code clock: sim}: then a message has the time of the last tick of {@code /clock}.
 *
 * <p>It has no thread and reads no clock. One thread makes every call, and once warm neither a
 * message nor a step allocates.
 */
public final class Sampler {
  private static final Logger LOG = LoggerFactory.getLogger(Sampler.class);

  private final Run run;
  private final Origin origin;
  private final StepClock clock;
  private final TimeJumps jumps;
  private final AtomTable table;
  private final List<SampledTopic> topics;

  /** 0 where steps follow a trigger. */
  private final long period;

  private final long warmup;

  private long received = Nanos.NONE;
  private long now = Nanos.NONE;
  private long lastMessage = Nanos.NONE;

  /** The receive time at which a recording starts. */
  private long recordingStart = Nanos.NONE;

  private long firstStepAfter;
  private long beginBy = Long.MAX_VALUE;
  private boolean awaitsPulses;
  private long warmupEnd = Nanos.NONE;
  private boolean stepping;
  private long nextStep;
  private long lastStep = Nanos.NONE;
  private boolean behind;
  private long behindUntil = Nanos.NONE;

  /**
   * A sampler for a run, which must begin before the first message.
   *
   * @param time the spec's clock, unless a node is told to follow another
   * @param resolver makes a topic's name absolute
   * @throws InputException if an atom has no topic, or a topic has two types
   */
  public Sampler(Run run, Origin origin, Spec.Clock time, UnaryOperator<String> resolver) {
    Spec spec = run.spec();
    SpecTopics read = new SpecTopics(spec, time, origin, resolver);
    Duration every = spec.step().period();
    this.run = run;
    this.origin = origin;
    this.clock = StepClock.of(time);
    this.jumps = new TimeJumps(spec.step());
    this.table = new AtomTable(read, run.monitor(), clock.followsReceiveTime());
    this.topics = read.list();
    this.period = every == null ? 0 : Nanos.of(every);
    this.warmup = Nanos.of(spec.warmup());
  }

  /** Makes times be told from a recording's own start, and not from when monitoring begins. */
  public void countFrom(long receiveTime) {
    recordingStart = Nanos.clamp(receiveTime);
  }

  /** Each topic that the spec uses, once. */
  public List<SampledTopic> topics() {
    return topics;
  }

  /**
   * Makes time begin at this receive time, should no message have come by then.
   *
   * @param awaitPulses whether until then it begins only once no pulse can be missed, or one came
   */
  public void beginBy(long receiveTime, boolean awaitPulses) {
    beginBy = receiveTime;
    awaitsPulses = awaitPulses;
  }

  /**
   * Takes the steps that fall before a message, and then the message.
   *
   * @throws InputException if time in a recording leaps over more than ten million steps
   */
  public void message(SampledTopic topic, long receiveTime, ByteBuffer payload) {
    receive(receiveTime);
    if (topic.isClock()) {
      tick(topic, payload);
    }
    topic.accept(payload, now == Nanos.NONE ? Level.LONG_AGO : now, false);
    noteMessage(topic, topic.isTrigger());
  }

  /** The same for a message from before the subscription, which is neither a pulse nor a step. */
  public void latchedMessage(SampledTopic topic, long receiveTime, long age, ByteBuffer payload) {
    receive(receiveTime);
    if (topic.isClock() && now == Nanos.NONE) {
      tick(topic, payload);
    }
    topic.accept(payload, clock.sentAt(now, age), true);
    noteMessage(topic, false);
  }

  /**
   * Learns that messages were lost before this receive time. The topic's levels are unknown until
   * its next message, and each lost trigger is a step at which nothing is known.
   *
   * @param count how many, or 0 if that is not known
   */
  public void lost(SampledTopic topic, long receiveTime, long count) {
    if (topic.isTrigger() && stepping) {
      for (long i = Math.min(Math.max(1, count), Origin.LIVE.maxStepsInGap); i > 0; i--) {
        step(now, Trust.NOTHING);
      }
      // What was received since the last step cannot be placed before or after the lost ones.
      topics.forEach(each -> each.mayMissUntil(received, UnknownReason.LOST));
    }
    topic.lose(count, receiveTime);
  }

  /**
   * Learns that messages were not taken as they came, so that their receive times mislead. Steps
   * that look back over any time from now until the given one see only the pulses that fired.
   */
  public void fellBehind(long untilReceiveTime) {
    behind = true;
    behindUntil = Math.max(behindUntil, untilReceiveTime);
  }

  /** Learns that every message received before this time has been given, and takes due steps. */
  public void advanceTo(long receiveTime) {
    receive(receiveTime);
    if (isPeriodic() && stepping && received >= clock.dueAt(nextStep, now)) {
      periodicStep(Trust.ALL);
    }
  }

  /** The receive time at which {@link #advanceTo} next has work, or {@code Long.MAX_VALUE}. */
  public long nextDue() {
    if (stepping) {
      return isPeriodic() ? clock.dueAt(nextStep, now) : Long.MAX_VALUE;
    }
    if (!clock.followsReceiveTime()) {
      return Long.MAX_VALUE;
    }
    return warmupEnd == Nanos.NONE ? beginBy : warmupEnd;
  }

  /** Whether there is a time yet. With {@code clock: sim} there is none before the first tick. */
  public boolean hasTime() {
    return now != Nanos.NONE;
  }

  /** The time on the clock of the steps, if there is one. */
  public long time() {
    return now;
  }

  /** Whether the warm-up is over. */
  public boolean isStepping() {
    return stepping;
  }

  /** Whether the newest message of a topic is too old for something that reads it. */
  public boolean isStale(SampledTopic topic) {
    return hasTime() && topic.hasStaleLevel(now);
  }

  /**
   * Learns that the recorder's clock was reset. The times alone would not show one that falls
   * between two messages of a slow topic.
   */
  public void receiveTimeWasReset() {
    if (clock.followsReceiveTime() && hasTime()) {
      reset("the recorder's time went back");
    }
  }

  /** Takes the first step at or after the last message, unless it is taken, and ends the run. */
  public void finish() {
    finish(Trust.ALL, null);
  }

  /** The same for a recording that was cut: the last step sees only the pulses that fired. */
  public void finishCut(String why) {
    finish(Trust.FIRED_PULSES, why);
  }

  private void finish(Trust trust, @Nullable String cut) {
    if (isPeriodic() && warmupEnd != Nanos.NONE && lastMessage != Nanos.NONE) {
      if (!stepping) {
        endWarmup(warmupEnd);
      }
      if (lastStep < lastMessage) {
        table.endInput(now);
        periodicStep(trust);
      }
    }
    stop(cut);
  }

  /**
   * Ends the run without another step.
   *
   * @param cut the failure that ends it, or null if it was asked to end
   */
  public void stop(@Nullable String cut) {
    topics.forEach(topic -> topic.endSilence(now));
    run.end(topics.stream().map(SampledTopic::statistics).toList(), cut);
  }

  /** Resets the run, with the next message as if it were the first. */
  private void reset(String reason) {
    if (isPeriodic() && stepping) {
      table.endInput(now);
      if (nextStep == now) {
        periodicStep(Trust.ALL);
      } else if (table.anyPulseFired()) {
        // The period was cut short, but what fired in it must not pass unseen.
        periodicStep(Trust.FIRED_PULSES);
      }
    }
    LOG.warn("{}: {}, so the monitor is reset", run.results().source(), reason);
    topics.forEach(topic -> topic.endSilence(now));
    run.reset(reason);
    table.followPlan();
    table.forget();
    now = Nanos.NONE;
    lastMessage = Nanos.NONE;
    lastStep = Nanos.NONE;
    warmupEnd = Nanos.NONE;
    stepping = false;
    beginBy = origin == Origin.LIVE ? received : Long.MAX_VALUE;
  }

  private void receive(long receiveTime) {
    received = Nanos.clamp(receiveTime);
    if (clock.followsReceiveTime()) {
      moveTo(received);
      if (warmupEnd == Nanos.NONE && received >= beginBy) {
        begin();
      }
    }
  }

  private void tick(SampledTopic topic, ByteBuffer payload) {
    CdrMessage message = topic.decode(payload);
    if (message != null) {
      long before = now;
      moveTo(Nanos.clamp(ClockMessage.timeOf(message)));
      if (now != before) {
        clock.moved(received);
      }
    }
  }

  private void noteMessage(SampledTopic topic, boolean triggers) {
    topic.count(now);
    if (now == Nanos.NONE) {
      return;
    }
    lastMessage = now;
    if (warmupEnd == Nanos.NONE) {
      if (!clock.followsReceiveTime()
          || !awaitsPulses
          || triggers
          || table.anyPulseFired()
          || table.receivesEveryPulse()) {
        begin();
      }
    } else if (!stepping && table.isWarm(now)) {
      endWarmup(now);
    }
    if (triggers && stepping) {
      step(now, Trust.ALL);
    } else if (!stepping
        && warmupEnd != Nanos.NONE
        && (triggers || (isPeriodic() && !topic.isClock()))) {
      run.warmUp(table.observe(now, elapsed(now), Trust.INSTANT), table);
    }
  }

  private void begin() {
    warmupEnd = now + warmup;
    firstStepAfter = now;
    table.begin(now);
    beginSilences(now);
    if (warmup == 0 || table.isWarm(now)) {
      endWarmup(now);
    }
  }

  private void endWarmup(long t0) {
    if (t0 > now) {
      rearm(clock.receiveTimeOf(t0, received));
    }
    stepping = true;
    firstStepAfter = t0;
    nextStep = t0 + period;
  }

  private void moveTo(long time) {
    if (jumps.isReset(now, time)) {
      reset("time went back by " + Figures.seconds(now - time));
    } else if (isPeriodic() && warmupEnd != Nanos.NONE && jumps.isLeap(time - now, origin)) {
      leap(time);
    }
    if (time <= now) {
      return;
    }
    if (!stepping && warmupEnd != Nanos.NONE && time >= warmupEnd) {
      endWarmup(warmupEnd);
    }
    if (!stepping) {
      // What came before t0 is no part of step 0.
      rearm(received);
    }
    while (isPeriodic() && stepping && nextStep < time) {
      periodicStep(Trust.ALL);
    }
    now = time;
  }

  private void leap(long time) {
    String leap = "time leaps from " + Figures.seconds(now) + " to " + Figures.seconds(time);
    // A simulated time of 0 is how ROS says that it has no time yet.
    if (origin == Origin.RECORDING && (clock.followsReceiveTime() || now != 0)) {
      throw new InputException(
          Place.of(run.results().source()),
          leap + ", a gap of more than ten million steps",
          "replay the parts before and after the gap apart, or use a longer period");
    }
    reset(leap);
  }

  private boolean isPeriodic() {
    return period > 0;
  }

  private long elapsed(long time) {
    return recordingStart == Nanos.NONE
        ? time - firstStepAfter
        : clock.receiveTimeOf(time, received) - recordingStart;
  }

  private void periodicStep(Trust trust) {
    long time = nextStep;
    nextStep += period;
    step(time, trust);
  }

  private void step(long time, Trust trust) {
    Trust left = behind && trust == Trust.ALL ? Trust.FIRED_PULSES : trust;
    run.step(table.observe(time, elapsed(time), left), table);
    lastStep = time;
    rearm(clock.receiveTimeOf(time, received));
    if (run.monitor().choseSensors()) {
      table.followPlan();
      beginSilences(time);
    }
  }

  private void rearm(long receiveTime) {
    table.rearm(receiveTime);
    behind = receiveTime <= behindUntil;
  }

  private void beginSilences(long time) {
    for (int i = 0; i < topics.size(); i++) {
      SampledTopic topic = topics.get(i);
      if (origin.delivers(topic)) {
        topic.beginSilence(time);
      } else {
        topic.endSilence(time);
      }
    }
  }
}

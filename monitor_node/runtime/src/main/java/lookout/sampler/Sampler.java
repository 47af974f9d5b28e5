package lookout.sampler;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import lookout.cdr.CdrMessage;
import lookout.input.InputException;
import lookout.msg.Primitive;
import lookout.rational.RationalMonitor;
import lookout.rational.Step;
import lookout.results.StepSink;
import lookout.results.UnknownReason;
import lookout.sampler.AtomTable.Trust;
import lookout.spec.Spec;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes messages in the order of their arrival, and gives a monitor the steps that fall due.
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

  private static final long SLIP_UNDER_TRIGGER = 100_000_000;

  /** How long messages may follow a tick that lands exactly on a step, before the step is taken. */
  private static final long TICK_GRACE = 30_000_000;

  private final String source;
  private final StepSink sink;
  private final RationalMonitor monitor;
  private final AtomTable table;
  private final TimeJumps jumps;
  private final List<SampledTopic> topics;
  private final boolean live;
  private final boolean simulated;
  private final boolean periodic;
  private final long period;
  private final long warmup;

  private long received = Nanos.NONE;
  private long now = Nanos.NONE;
  private long tickReceived;
  private long lastMessage = Nanos.NONE;
  private long beginBy = Long.MAX_VALUE;
  private boolean awaitsPulses;
  private long warmupEnd = Nanos.NONE;
  private boolean stepping;
  private long nextStep;
  private long lastStep = Nanos.NONE;
  private boolean behind;
  private long behindUntil = Nanos.NONE;

  private Sampler(
      Spec spec,
      Spec.Clock clock,
      String source,
      StepSink sink,
      UnaryOperator<String> resolver,
      boolean live) {
    spec.requireBindings();
    this.source = source;
    this.sink = sink;
    this.live = live;
    this.simulated = clock == Spec.Clock.SIM;
    Duration every = spec.step().period();
    this.periodic = every != null;
    this.period = every == null ? SLIP_UNDER_TRIGGER : Nanos.of(every);
    this.jumps = new TimeJumps(source, period, live, simulated);
    this.warmup = Nanos.of(spec.warmup());
    this.monitor = spec.newMonitor();
    UnknownReason absence = live ? UnknownReason.NO_PUBLISHER : UnknownReason.NOT_IN_BAG;
    this.table = new AtomTable(spec, simulated, monitor, resolver, absence);
    this.topics = table.topics();
    sink.begin(source, monitor);
  }

  /**
   * A sampler for a bag, which gives it every message of its topics. It begins the sink.
   *
   * @param resolver makes a topic's name absolute
   * @throws InputException if an atom has no topic, or a topic has two types
   */
  public static Sampler forRecording(
      Spec spec, String source, StepSink sink, UnaryOperator<String> resolver) {
    return new Sampler(spec, spec.clock(), source, sink, resolver, false);
  }

  /**
   * The same for a node, which listens only to the topics that are wanted, and may be told to
   * follow another clock than the spec's.
   */
  public static Sampler forLiveTopics(
      Spec spec, Spec.Clock clock, String source, StepSink sink, UnaryOperator<String> resolver) {
    return new Sampler(spec, clock, source, sink, resolver, true);
  }

  /** The monitor that it steps. */
  public RationalMonitor monitor() {
    return monitor;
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
    heard(topic, topic.isTrigger());
  }

  /** The same for a message from before the subscription, which is neither a pulse nor a step. */
  public void latchedMessage(SampledTopic topic, long receiveTime, long age, ByteBuffer payload) {
    receive(receiveTime);
    if (topic.isClock() && now == Nanos.NONE) {
      tick(topic, payload);
    }
    topic.accept(payload, (simulated ? Level.LONG_AGO : now) - age, true);
    heard(topic, false);
  }

  /**
   * Learns that messages were lost before this receive time. The topic's levels are unknown until
   * its next message, and each lost trigger is a step at which nothing is known.
   *
   * @param count how many, or 0 if that is not known
   */
  public void lost(SampledTopic topic, long receiveTime, long count) {
    if (topic.isTrigger() && stepping) {
      for (long i = Math.min(Math.max(1, count), TimeJumps.MAX_STEPS_IN_LIVE_GAP); i > 0; i--) {
        step(now, Trust.NOTHING);
      }
      // What was heard since the last step cannot be placed before or after the lost ones.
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
    if (restsOnStep() && received - tickReceived >= TICK_GRACE) {
      periodicStep(Trust.ALL);
    }
  }

  /** The receive time at which {@link #advanceTo} next has work, or {@code Long.MAX_VALUE}. */
  public long nextDue() {
    if (simulated) {
      return restsOnStep() ? tickReceived + TICK_GRACE : Long.MAX_VALUE;
    }
    if (stepping) {
      return periodic ? nextStep + 1 : Long.MAX_VALUE;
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

  /** Starts afresh, with the next message as if it were the first. */
  public void restart(String reason) {
    if (periodic && stepping) {
      if (nextStep == now) {
        periodicStep(Trust.ALL);
      } else if (table.anyPulseFired()) {
        // The period was cut short, but what fired in it must not pass unseen.
        periodicStep(Trust.FIRED_PULSES);
      }
    }
    LOG.warn("{}: {}, so monitoring starts afresh", source, reason);
    topics.forEach(topic -> topic.endSilence(now));
    monitor.reset();
    table.followPlan();
    table.forget();
    now = Nanos.NONE;
    lastMessage = Nanos.NONE;
    lastStep = Nanos.NONE;
    warmupEnd = Nanos.NONE;
    stepping = false;
    beginBy = live ? received : Long.MAX_VALUE;
    sink.restarted(reason);
  }

  /** Takes the first step at or after the last message, unless it is taken, and ends the sink. */
  public void finish() {
    finish(Trust.ALL);
  }

  /** The same for a recording that was cut: the last step sees only the pulses that fired. */
  public void finishCut() {
    finish(Trust.FIRED_PULSES);
  }

  /** Ends the sink without another step. */
  public void stop() {
    topics.forEach(topic -> topic.endSilence(now));
    sink.end(topics.stream().map(SampledTopic::statistics).toList());
  }

  private void finish(Trust trust) {
    if (periodic && warmupEnd != Nanos.NONE && lastMessage != Nanos.NONE) {
      if (!stepping) {
        endWarmup(warmupEnd);
      }
      if (lastStep < lastMessage) {
        periodicStep(trust);
      }
    }
    stop();
  }

  private void receive(long receiveTime) {
    received = Nanos.clamp(receiveTime);
    if (!simulated) {
      moveTo(received);
      if (warmupEnd == Nanos.NONE && received >= beginBy) {
        begin();
      }
    }
  }

  private void tick(SampledTopic clock, ByteBuffer payload) {
    CdrMessage message = clock.decode(payload);
    if (message != null) {
      int at = message.offsetOf(0);
      long seconds = message.integer(Primitive.INT32, at);
      long time = Nanos.clamp(seconds * 1_000_000_000L + message.integer(Primitive.UINT32, at + 4));
      long before = now;
      moveTo(time);
      if (now != before) {
        tickReceived = received;
      }
    }
  }

  private void heard(SampledTopic topic, boolean triggers) {
    topic.count(now);
    if (now == Nanos.NONE) {
      return;
    }
    lastMessage = now;
    if (warmupEnd == Nanos.NONE) {
      if (simulated
          || !awaitsPulses
          || triggers
          || table.anyPulseFired()
          || table.hearsEveryPulse()) {
        begin();
      }
    } else if (!stepping && table.isWarm(now)) {
      endWarmup(now);
    }
    if (triggers && stepping) {
      step(now, Trust.ALL);
    }
  }

  private void begin() {
    warmupEnd = now + warmup;
    beginSilences(now);
    if (warmup == 0 || table.isWarm(now)) {
      endWarmup(now);
    }
  }

  private void endWarmup(long t0) {
    if (t0 > now) {
      rearm(simulated ? received : t0);
    }
    stepping = true;
    nextStep = t0 + period;
  }

  private void moveTo(long time) {
    String jump = jumps.reasonToRestart(now, time, periodic && warmupEnd != Nanos.NONE);
    if (jump != null) {
      restart(jump);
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
    while (periodic && stepping && nextStep < time) {
      periodicStep(Trust.ALL);
    }
    now = time;
  }

  private boolean restsOnStep() {
    return simulated && periodic && stepping && nextStep == now;
  }

  private void periodicStep(Trust trust) {
    long time = nextStep;
    nextStep += period;
    step(time, trust);
  }

  private void step(long time, Trust trust) {
    Trust left = behind && trust == Trust.ALL ? Trust.FIRED_PULSES : trust;
    Step step = monitor.step(table.observe(time, left));
    lastStep = time;
    rearm(simulated ? received : time);
    if (monitor.choseSensors()) {
      table.followPlan();
      beginSilences(time);
    }
    sink.step(step, table);
  }

  private void rearm(long receiveTime) {
    table.rearm(receiveTime);
    behind = receiveTime <= behindUntil;
  }

  // A bag has the messages of sensors that are off too, so there every silence is real.
  private void beginSilences(long time) {
    for (int i = 0; i < topics.size(); i++) {
      SampledTopic topic = topics.get(i);
      if (!live || topic.isWanted()) {
        topic.beginSilence(time);
      } else {
        topic.endSilence(time);
      }
    }
  }
}

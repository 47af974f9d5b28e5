package lookout.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import lookout.input.Place;
import lookout.ltl.Truth;
import lookout.rational.Observation;
import lookout.rational.RationalMonitor;
import lookout.results.StepContext;
import lookout.results.UnknownReason;
import lookout.sensing.Agreement;
import lookout.spec.AtomBinding;
import lookout.spec.CoarseSource;
import lookout.spec.PlacedCondition;
import lookout.spec.Spec;
import lookout.spec.Stepping;
import lookout.spec.TopicSource;
import org.jspecify.annotations.Nullable;

/** Everything that a spec reads from topics, wired to the atoms and sensors of its monitor. */
final class AtomTable implements StepContext {
  /** How much of what was heard a step may rely on. */
  enum Trust {
    ALL,
    /** More may have been sent than was heard: only a pulse that fired is certain. */
    FIRED_PULSES,
    NOTHING
  }

  private static final int NO_SENSOR = -1;

  private final RationalMonitor monitor;
  private final UnaryOperator<String> resolver;
  private final UnknownReason absence;
  private final boolean simulated;
  private final Map<String, SampledTopic> topicsByName = new LinkedHashMap<>();
  private final List<SampledTopic> topics;
  private final List<Level> levels = new ArrayList<>();
  private final List<Pulse> pulses = new ArrayList<>();
  private final @Nullable Reading[] atoms;
  private final int[] sensorOf;
  private final @Nullable Level[] noneTrue;
  private final @Nullable Level[] allTrue;
  private final UnknownReason[] reasons;
  private final Observation observation;
  private long time;

  AtomTable(
      Spec spec,
      boolean simulated,
      RationalMonitor monitor,
      UnaryOperator<String> resolver,
      UnknownReason absence) {
    this.monitor = monitor;
    this.resolver = resolver;
    this.absence = absence;
    this.simulated = simulated;
    this.observation = monitor.newObservation();
    List<String> names = monitor.atoms();
    atoms = new Reading[names.size()];
    reasons = new UnknownReason[names.size()];
    sensorOf = new int[names.size()];
    Arrays.fill(sensorOf, NO_SENSOR);
    noneTrue = new Level[spec.sensors().size()];
    allTrue = new Level[spec.sensors().size()];
    for (int sensor = 0; sensor < noneTrue.length; sensor++) {
      for (String atom : spec.sensors().get(sensor).sensor().atoms()) {
        sensorOf[names.indexOf(atom)] = sensor;
      }
    }
    for (AtomBinding binding : spec.atoms()) {
      int atom = names.indexOf(binding.name());
      atoms[atom] =
          binding.kind() == AtomBinding.Kind.LEVEL
              ? level(binding.source(), binding.when())
              : pulse(binding.source(), binding.when(), sensorOf[atom] != NO_SENSOR);
    }
    // A coarse source is always listened to, so that it has a value as soon as its sensor goes off.
    for (int sensor = 0; sensor < noneTrue.length; sensor++) {
      CoarseSource coarse = spec.sensors().get(sensor).coarse();
      if (coarse != null) {
        noneTrue[sensor] = coarse.none() == null ? null : level(coarse.source(), coarse.none());
        allTrue[sensor] = coarse.all() == null ? null : level(coarse.source(), coarse.all());
      }
    }
    Stepping step = spec.step();
    if (step.trigger() != null) {
      topic(step.trigger(), step.triggerType(), step.place()).makeTrigger();
    }
    if (simulated) {
      topic("/clock", "rosgraph_msgs/msg/Clock", spec.place()).makeClock();
    }
    topics = List.copyOf(topicsByName.values());
    followPlan();
  }

  List<SampledTopic> topics() {
    return topics;
  }

  /** Hides the atoms of the sensors that are off at the next step, and shows the others. */
  void followPlan() {
    for (int atom = 0; atom < atoms.length; atom++) {
      Reading reading = atoms[atom];
      if (reading != null && sensorOf[atom] != NO_SENSOR) {
        boolean on = monitor.plan().isOn(sensorOf[atom]);
        if (on != reading.isShown()) {
          reading.setShown(on);
          keepOnlyLatched(reading, simulated);
        }
      }
    }
    for (int i = 0; i < topics.size(); i++) {
      topics.get(i).updateWanted();
    }
  }

  /** Drops what a new subscriber would not be told. */
  void forget() {
    levels.forEach(level -> keepOnlyLatched(level, true));
    pulses.forEach(Pulse::forget);
  }

  /** Whether every level atom that is shown has a value at this time. */
  boolean isWarm(long at) {
    for (Reading reading : atoms) {
      if (reading instanceof Level && reading.isShown() && !reading.sample(at).isKnown()) {
        return false;
      }
    }
    return true;
  }

  boolean anyPulseFired() {
    for (int i = 0; i < pulses.size(); i++) {
      if (pulses.get(i).hasFired()) {
        return true;
      }
    }
    return false;
  }

  /** Whether every pulse that is shown would be heard now. */
  boolean hearsEveryPulse() {
    for (int i = 0; i < pulses.size(); i++) {
      Pulse pulse = pulses.get(i);
      if (pulse.isShown() && (pulse.topic.publishers() == 0 || pulse.topic.doubt() != null)) {
        return false;
      }
    }
    return true;
  }

  /** Begins, at this receive time, the time that the next step looks back over. */
  void rearm(long receiveTime) {
    for (int i = 0; i < pulses.size(); i++) {
      pulses.get(i).rearm();
    }
    for (int i = 0; i < topics.size(); i++) {
      topics.get(i).rearm(receiveTime);
    }
  }

  /** What the step at this time sees. The table then describes that step. */
  Observation observe(long at, Trust trust) {
    time = at;
    for (int atom = 0; atom < atoms.length; atom++) {
      observation.set(atom, observeAtom(atom, trust));
    }
    for (int sensor = 0; sensor < noneTrue.length; sensor++) {
      observation.setAgreement(
          sensor,
          trust == Trust.ALL
              ? Agreement.of(answer(noneTrue[sensor]), answer(allTrue[sensor]))
              : Agreement.NOTHING);
    }
    return observation;
  }

  @Override
  public boolean hasTime() {
    return true;
  }

  @Override
  public long timeNanos() {
    return time;
  }

  @Override
  public UnknownReason whyUnknown(int atom) {
    return reasons[atom];
  }

  private Truth observeAtom(int atom, Trust trust) {
    Reading reading = atoms[atom];
    if (sensorOf[atom] != NO_SENSOR && !monitor.plan().isOn(sensorOf[atom])) {
      reasons[atom] = UnknownReason.SENSOR_OFF;
      return Truth.UNKNOWN;
    }
    if (reading == null) {
      reasons[atom] = UnknownReason.UNBOUND;
      return Truth.UNKNOWN;
    }
    Truth value = reading.sample(time);
    reasons[atom] = value.isKnown() ? UnknownReason.LOST : reading.whyUnknown();
    boolean certain =
        trust == Trust.ALL
            || (trust == Trust.FIRED_PULSES && reading instanceof Pulse && value == Truth.TRUE);
    return certain ? value : Truth.UNKNOWN;
  }

  private Truth answer(@Nullable Level level) {
    return level == null ? Truth.UNKNOWN : level.sample(time);
  }

  // A latched message tells its age on the system clock, which says nothing of simulated time.
  private static void keepOnlyLatched(Reading reading, boolean ageIsLost) {
    if (!(reading instanceof Level level) || !level.topic.isLatching()) {
      reading.forget();
    } else if (ageIsLost) {
      level.forgetAge();
    }
  }

  private Level level(TopicSource source, @Nullable PlacedCondition when) {
    Level level = new Level(topic(source.topic(), source.type(), source.place()), source, when);
    level.topic.add(level);
    levels.add(level);
    return level;
  }

  private Pulse pulse(TopicSource source, @Nullable PlacedCondition when, boolean ofSensor) {
    SampledTopic topic = topic(source.topic(), source.type(), source.place());
    Pulse pulse = new Pulse(topic, source, when, ofSensor);
    topic.add(pulse);
    pulses.add(pulse);
    return pulse;
  }

  private SampledTopic topic(String written, @Nullable String type, Place place) {
    SampledTopic topic =
        topicsByName.computeIfAbsent(
            resolver.apply(written), name -> new SampledTopic(name, written, place, absence));
    topic.declare(type, place);
    return topic;
  }
}

package lookout.sampler;

import java.util.Arrays;
import java.util.List;
import lookout.condition.Measurement;
import lookout.ltl.Truth;
import lookout.rational.Observation;
import lookout.rational.RationalMonitor;
import lookout.results.StepContext;
import lookout.results.UnknownReason;
import lookout.sensing.Agreement;
import org.jspecify.annotations.Nullable;

/** A spec's readings by the indices of its monitor. It observes them, and describes that step. */
final class AtomTable implements StepContext {
  /** How much of what was received a step may rely on. */
  enum Trust {
    ALL,
    /** More may have been sent than was received: only a pulse that fired is certain. */
    FIRED_PULSES,
    /** No period has gone by: a pulse that has not fired may yet. */
    INSTANT,
    NOTHING
  }

  private static final int NO_SENSOR = -1;

  /** How long a recorder or a node may take to subscribe. */
  private static final long START = 2_000_000_000L;

  private final RationalMonitor monitor;
  private final boolean agesAreKnown;
  private final List<SampledTopic> topics;
  private final List<Level> levels;
  private final List<Pulse> pulses;
  private final @Nullable Reading[] atoms;
  private final int[] sensorOf;
  private final @Nullable Level[] noneTrue;
  private final @Nullable Level[] allTrue;
  private final UnknownReason[] reasons;
  private final Observation observation;
  private long time;
  private long elapsed;
  private long begunAt;
  private long inputEnd = Long.MAX_VALUE;
  private Trust trusted = Trust.ALL;

  /**
   * @param agesAreKnown whether the age that a latched message tells is on the clock of the steps
   */
  AtomTable(SpecTopics read, RationalMonitor monitor, boolean agesAreKnown) {
    this.monitor = monitor;
    this.agesAreKnown = agesAreKnown;
    observation = monitor.newObservation();
    topics = read.list();
    levels = read.levels;
    pulses = read.pulses;
    noneTrue = read.noneTrue;
    allTrue = read.allTrue;
    List<String> names = monitor.atoms();
    atoms = new Reading[names.size()];
    Arrays.setAll(atoms, atom -> read.atoms.get(names.get(atom)));
    reasons = new UnknownReason[names.size()];
    sensorOf = new int[names.size()];
    Arrays.fill(sensorOf, NO_SENSOR);
    for (int sensor = 0; sensor < noneTrue.length; sensor++) {
      for (String atom : monitor.sensors().get(sensor).atoms()) {
        sensorOf[names.indexOf(atom)] = sensor;
      }
    }
    followPlan();
  }

  /** Learns when time began, at the start or after a reset. */
  void begin(long at) {
    begunAt = at;
    inputEnd = Long.MAX_VALUE;
  }

  /** Learns that the input ended at this time, so that a later step is partial. */
  void endInput(long at) {
    inputEnd = at;
  }

  /** Hides the atoms of the sensors that are off at the next step, and shows the others. */
  void followPlan() {
    for (int atom = 0; atom < atoms.length; atom++) {
      Reading reading = atoms[atom];
      if (reading != null && sensorOf[atom] != NO_SENSOR) {
        boolean on = monitor.plan().isOn(sensorOf[atom]);
        if (on != reading.isShown()) {
          reading.setShown(on);
          keepOnlyLatched(reading, !agesAreKnown);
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

  /** Whether every pulse that is shown would be received now. */
  boolean receivesEveryPulse() {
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
  Observation observe(long at, long sinceOrigin, Trust trust) {
    time = at;
    elapsed = sinceOrigin;
    trusted = trust;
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

  @Override
  public long elapsedNanos() {
    return elapsed;
  }

  @Override
  public List<Measurement> measurements(int atom) {
    Reading reading = atoms[atom];
    return reading == null || !reading.isShown() ? List.of() : reading.measurements();
  }

  @Override
  public boolean isStarting() {
    return time - begunAt <= START;
  }

  @Override
  public boolean awaitsFirstMessage(int atom) {
    Reading reading = atoms[atom];
    return reading != null
        && isStarting()
        && switch (reasons[atom]) {
          case NO_MESSAGE_YET, NO_PUBLISHER -> true;
          case STALE -> !reading.topic.hadFreshMessage();
          default -> false;
        };
  }

  @Override
  public boolean isPartial() {
    return time > inputEnd || (inputEnd != Long.MAX_VALUE && trusted != Trust.ALL);
  }

  @Override
  public boolean isPastEnd(int atom) {
    return reasons[atom] == UnknownReason.STALE
        ? atoms[atom] instanceof Level level && level.sample(inputEnd).isKnown()
        : reasons[atom] == UnknownReason.LOST && trusted != Trust.ALL;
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
            || (trust == Trust.FIRED_PULSES && reading instanceof Pulse && value == Truth.TRUE)
            || (trust == Trust.INSTANT && (reading instanceof Level || value == Truth.TRUE));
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
}

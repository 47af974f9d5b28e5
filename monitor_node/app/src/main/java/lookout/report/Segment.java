package lookout.report;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lookout.ltl.Truth;
import lookout.rational.Step;
import lookout.results.StepContext;
import lookout.sensing.Sensor;
import lookout.spec.Spec;

/** The steps from the start of an input, or from a restart, up to the next restart or the end. */
@SuppressWarnings("EnumOrdinal") // A state's bit never leaves the package.
final class Segment {
  /** The states of an atom's or a sensor's lane. Those of unknown atoms follow, by reason. */
  static final int FALSE = 0;

  static final int TRUE = 1;
  static final int FIRST_REASON = 2;

  private static final int FEWEST_STRETCHES = 8;
  private static final int MAX_STRETCHES = 2048;
  private static final int MAX_VIOLATIONS = 10;

  /** Why monitoring started afresh, or nothing for an input's first segment. */
  final String restartReason;

  final List<String> atomNames;
  final List<Sensor> sensors;
  final List<PropertyLog> properties = new ArrayList<>();
  final Lane[] atomLanes;
  final Lane[] sensorLanes;

  /** The bits of a double, which are ordered as the costs themselves are. */
  final Lane costLane;

  final long[] stepsUnknown;
  final long[] stepsOn;
  final StepTimes times;
  private long steps;

  /** Makes a segment whose lanes share the given number of stretches. */
  Segment(Spec spec, List<String> atomNames, String restartReason, int stretches) {
    this.restartReason = restartReason;
    this.atomNames = atomNames;
    Duration period = spec.step().period();
    times = new StepTimes(period == null ? 0 : period.toNanos());
    sensors = spec.sensors().stream().map(sensor -> sensor.sensor()).toList();
    int lanes = spec.properties().size() + atomNames.size() + sensors.size() + 1;
    int capacity = Math.max(FEWEST_STRETCHES, Math.min(MAX_STRETCHES, stretches / lanes));
    int violations = Math.max(1, MAX_VIOLATIONS * capacity / MAX_STRETCHES);
    Map<String, Integer> atomIndex = new HashMap<>();
    atomNames.forEach(atom -> atomIndex.put(atom, atomIndex.size()));
    for (int i = 0; i < spec.properties().size(); i++) {
      properties.add(new PropertyLog(spec.properties().get(i), i, atomIndex, capacity, violations));
    }
    atomLanes = lanes(atomNames.size(), capacity);
    sensorLanes = lanes(sensors.size(), capacity);
    costLane = new Lane(Lane.Merge.MAXIMUM, capacity);
    stepsUnknown = new long[atomLanes.length];
    stepsOn = new long[sensorLanes.length];
  }

  private static Lane[] lanes(int count, int capacity) {
    Lane[] lanes = new Lane[count];
    for (int i = 0; i < count; i++) {
      lanes[i] = new Lane(Lane.Merge.UNION, capacity);
    }
    return lanes;
  }

  void add(Step step, StepContext context) {
    if (context.hasTime()) {
      times.add(steps, context.timeNanos());
    }
    for (int i = 0; i < properties.size(); i++) {
      properties.get(i).add(steps, step, context);
    }
    for (int atom = 0; atom < atomLanes.length; atom++) {
      Truth seen = step.seen(atom);
      int state = seen == Truth.TRUE ? TRUE : FALSE;
      if (seen == Truth.UNKNOWN) {
        state = FIRST_REASON + context.whyUnknown(atom).ordinal();
        stepsUnknown[atom]++;
      }
      atomLanes[atom].set(steps, 1L << state);
    }
    double cost = 0;
    for (int sensor = 0; sensor < sensorLanes.length; sensor++) {
      boolean on = step.wasOn(sensor);
      sensorLanes[sensor].set(steps, 1L << (on ? TRUE : FALSE));
      stepsOn[sensor] += on ? 1 : 0;
      cost += on ? sensors.get(sensor).cost() : 0;
    }
    costLane.set(steps, Double.doubleToLongBits(cost));
    steps++;
  }

  long steps() {
    return steps;
  }

  boolean wasViolated() {
    return properties.stream().anyMatch(PropertyLog::wasViolated);
  }

  List<Lane> lanes() {
    List<Lane> lanes = new ArrayList<>(List.of(atomLanes));
    lanes.addAll(List.of(sensorLanes));
    lanes.add(costLane);
    properties.forEach(property -> lanes.add(property.lane));
    return lanes;
  }
}

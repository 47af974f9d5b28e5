package lookout.output;

import java.util.ArrayList;
import java.util.List;
import lookout.ltl.Truth;
import lookout.rational.RationalMonitor;
import lookout.rational.Step;
import lookout.results.StepContext;
import lookout.results.UnknownReason;
import lookout.sensing.Sensor;
import lookout.spec.Spec;
import lookout.text.Figures;

/** Counts how much the monitor saw: steps with each sensor on, and with each atom unknown. */
@SuppressWarnings("EnumOrdinal") // Tables indexed by ordinal keep a step free of allocation.
final class Coverage {
  private static final UnknownReason[] REASONS = UnknownReason.values();
  private static final int MAX_ATOMS_LISTED = 20;

  private final List<Sensor> sensors;
  private final List<String> atomNames;
  private final int[] usedAtoms;
  private final long[] stepsOn;
  private final long[][] stepsUnknown;
  private long steps;

  Coverage(Spec spec, RationalMonitor monitor) {
    sensors = monitor.sensors();
    atomNames = List.copyOf(spec.usedAtoms());
    usedAtoms = new int[atomNames.size()];
    for (int i = 0; i < usedAtoms.length; i++) {
      usedAtoms[i] = monitor.atoms().indexOf(atomNames.get(i));
    }
    stepsOn = new long[sensors.size()];
    stepsUnknown = new long[usedAtoms.length][REASONS.length];
  }

  void count(Step step, StepContext context) {
    steps++;
    for (int sensor = 0; sensor < stepsOn.length; sensor++) {
      stepsOn[sensor] += step.wasOn(sensor) ? 1 : 0;
    }
    for (int i = 0; i < usedAtoms.length; i++) {
      if (step.seen(usedAtoms[i]) == Truth.UNKNOWN) {
        stepsUnknown[i][context.whyUnknown(usedAtoms[i]).ordinal()]++;
      }
    }
  }

  long steps() {
    return steps;
  }

  Table sensorTable(double budget) {
    Table table = new Table("sensor", "on", "cost (budget " + Figures.plain(budget) + ")");
    for (int i = 0; i < stepsOn.length; i++) {
      Sensor sensor = sensors.get(i);
      table.row(sensor.name(), Figures.percent(stepsOn[i], steps), Figures.plain(sensor.cost()));
    }
    return table;
  }

  Table unknownTable() {
    Table table = new Table("atom", "unknown", "why");
    int listed = 0;
    for (int i = 0; i < usedAtoms.length; i++) {
      long unknown = 0;
      List<String> reasons = new ArrayList<>();
      for (UnknownReason reason : REASONS) {
        long count = stepsUnknown[i][reason.ordinal()];
        if (count > 0) {
          unknown += count;
          reasons.add(reason.label() + " (" + Figures.count(count, "step") + ")");
        }
      }
      if (unknown > 0 && ++listed <= MAX_ATOMS_LISTED) {
        table.row(atomNames.get(i), Figures.percent(unknown, steps), String.join(", ", reasons));
      }
    }
    if (listed > MAX_ATOMS_LISTED) {
      table.row("and " + (listed - MAX_ATOMS_LISTED) + " more", "", "");
    }
    return table;
  }
}

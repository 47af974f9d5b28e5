package lookout.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lookout.ltl.Truth;
import lookout.monitor.OnFinal;
import lookout.monitor.Verdict;
import lookout.rational.Step;
import lookout.results.StepContext;
import lookout.spec.PropertySpec;

/** One property's verdicts over a segment, and what the monitor saw when it reached them. */
@SuppressWarnings("EnumOrdinal") // A state's bit never leaves the package.
final class PropertyLog {
  private static final int MAX_ATOMS = 16;
  private static final int MAX_PARTS = 4;

  /** An atom's value in one step; an unknown one comes with its reason. */
  record Reading(String atom, Truth value, String reason) {}

  /** A step at which the property reached a verdict. */
  record Decision(
      Verdict verdict, long step, long timeNanos, List<String> failed, List<Reading> readings) {}

  final PropertySpec spec;
  final Lane lane;
  final List<Decision> decisions = new ArrayList<>();
  private final int index;
  private final Map<String, Integer> atomIndex;
  private final int violationsKept;
  private final boolean restarts;
  private final long[] reached = new long[Verdict.values().length];
  private Verdict last = Verdict.UNKNOWN;

  PropertyLog(
      PropertySpec spec, int index, Map<String, Integer> atomIndex, int capacity, int violations) {
    this.spec = spec;
    this.index = index;
    this.atomIndex = atomIndex;
    this.violationsKept = violations;
    this.restarts = spec.onFinal() == OnFinal.RESTART;
    this.lane = new Lane(Lane.Merge.UNION, capacity);
  }

  void add(long number, Step step, StepContext context) {
    Verdict verdict = step.verdict(index);
    // A property that restarts reaches its verdict anew even if the last step had the same.
    if (lane.set(number, 1L << verdict.ordinal()) || (restarts && verdict.isFinal())) {
      last = verdict;
      long times = ++reached[verdict.ordinal()];
      if (verdict == Verdict.VIOLATED
          ? times <= violationsKept
          : times == 1 && verdict != Verdict.UNKNOWN) {
        decisions.add(decision(verdict, number, step, context));
      }
    }
  }

  private Decision decision(Verdict verdict, long number, Step step, StepContext context) {
    List<Reading> readings = new ArrayList<>();
    for (String name : spec.property().atoms()) {
      int atom = Objects.requireNonNull(atomIndex.get(name));
      Truth value = step.seen(atom);
      if (readings.size() < MAX_ATOMS && (verdict.isConclusive() || !value.isKnown())) {
        String reason = value.isKnown() ? "" : context.whyUnknown(atom).label();
        readings.add(new Reading(name, value, reason));
      }
    }
    List<String> failed = verdict == Verdict.VIOLATED ? step.failedParts(index) : List.of();
    return new Decision(
        verdict,
        number,
        context.hasTime() ? context.timeNanos() : 0,
        failed.stream().limit(MAX_PARTS).map(Words::shorten).toList(),
        readings);
  }

  boolean restarts() {
    return restarts;
  }

  long timesReached(Verdict verdict) {
    return reached[verdict.ordinal()];
  }

  boolean wasViolated() {
    return timesReached(Verdict.VIOLATED) > 0;
  }

  /** The verdict to show: the worst final one that was ever reached, or else the last. */
  Verdict outcome() {
    for (Verdict verdict : List.of(Verdict.VIOLATED, Verdict.UNDEFINED, Verdict.SATISFIED)) {
      if (timesReached(verdict) > 0) {
        return verdict;
      }
    }
    return last;
  }
}

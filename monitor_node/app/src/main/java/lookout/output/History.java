package lookout.output;

import java.util.ArrayList;
import java.util.List;
import lookout.monitor.OnFinal;
import lookout.monitor.Verdict;
import lookout.spec.PropertySpec;

/** One property's verdicts so far, kept as runs so that a step with no change costs nothing. */
@SuppressWarnings("EnumOrdinal") // Tables indexed by ordinal keep a step free of allocation.
final class History {
  private static final Verdict[] FINAL = {Verdict.VIOLATED, Verdict.UNDEFINED, Verdict.SATISFIED};

  private final PropertySpec property;
  private final long[] times = new long[Verdict.values().length];
  private final long[] first = new long[Verdict.values().length];
  private Verdict verdict = Verdict.UNKNOWN;
  private long since;
  private boolean givenUp;

  History(PropertySpec property) {
    this.property = property;
  }

  String name() {
    return property.name();
  }

  PropertySpec property() {
    return property;
  }

  boolean restarts() {
    return property.onFinal() == OnFinal.RESTART;
  }

  Verdict verdict() {
    return verdict;
  }

  /** The step from which the present verdict has held. */
  long since() {
    return since;
  }

  /** Ends the present run just before {@code step}, and starts one of {@code next}. */
  void change(Verdict next, long step) {
    if (step > since) {
      if (times[verdict.ordinal()] == 0) {
        first[verdict.ordinal()] = since;
      }
      // A property that restarts reaches its verdict anew at each step of a run.
      times[verdict.ordinal()] += restarts() ? step - since : 1;
    }
    verdict = next;
    since = step;
  }

  /** Ends the present run after {@code steps} steps, because the monitor starts afresh. */
  void reset(long steps) {
    change(Verdict.UNKNOWN, steps);
    since = 0;
  }

  /** How often each final verdict was reached in the runs that have ended. */
  String counts() {
    List<String> parts = new ArrayList<>();
    for (Verdict reached : FINAL) {
      long count = times[reached.ordinal()];
      long step = first[reached.ordinal()];
      if (count == 1) {
        parts.add(reached.label() + " once (step " + step + ")");
      } else if (count > 1) {
        parts.add(reached.label() + " " + count + " times (first at step " + step + ")");
      }
    }
    return String.join(", ", parts);
  }

  void giveUp() {
    givenUp = true;
  }

  /** Whether the engine found the property too hard, and stopped monitoring it. */
  boolean hasGivenUp() {
    return givenUp;
  }

  boolean wasViolated() {
    return times[Verdict.VIOLATED.ordinal()] > 0;
  }
}

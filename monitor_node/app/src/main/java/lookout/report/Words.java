package lookout.report;

import java.util.StringJoiner;
import java.util.function.IntFunction;
import lookout.monitor.Verdict;
import lookout.results.UnknownReason;
import lookout.text.Spelling;

/** How the page names and draws the states of its lanes. */
@SuppressWarnings("EnumOrdinal") // A state's bit never leaves the package.
final class Words {
  private static final int LONGEST_TEXT = 240;

  private Words() {}

  /** A stretch's class in the style sheet, and its words. */
  record Look(String style, String text) {}

  /** Users' text, with control characters made visible, and cut to keep the page small. */
  static String shorten(String text) {
    return Spelling.printable(Spelling.shorten(text, LONGEST_TEXT));
  }

  /** A stretch that holds several verdicts is drawn as the one that matters most. */
  static Look verdicts(long states) {
    Verdict[] byConcern = {
      Verdict.VIOLATED,
      Verdict.UNDEFINED,
      Verdict.MAYBE_VIOLATED,
      Verdict.SATISFIED,
      Verdict.MAYBE_SATISFIED,
      Verdict.UNKNOWN
    };
    int worst = 0;
    while ((states & 1L << byConcern[worst].ordinal()) == 0) {
      worst++;
    }
    String style = byConcern[worst].label() + (Long.bitCount(states) > 1 ? " partly" : "");
    return new Look(style, names(states, state -> Verdict.values()[state].label()));
  }

  static Look episodes(long states) {
    if ((states & 1L << Segment.TRUE) == 0) {
      return new Look("none", "no failure");
    }
    return Long.bitCount(states) == 1
        ? new Look("episode", "failed")
        : new Look("episode partly", "failed at times");
  }

  static Look atom(long states) {
    long reasons = states >>> Segment.FIRST_REASON;
    boolean onlyOff = reasons == 1L << UnknownReason.SENSOR_OFF.ordinal();
    String style;
    if (reasons == 0) {
      style = known(states);
    } else if (reasons << Segment.FIRST_REASON == states) {
      style = onlyOff ? "unseen" : "missing";
    } else {
      style = onlyOff ? "mixed" : "missing partly";
    }
    return new Look(style, names(states, Words::atomState));
  }

  static Look sensor(long states) {
    return new Look(known(states), names(states, state -> state == Segment.TRUE ? "on" : "off"));
  }

  private static String known(long states) {
    return states == 1L << Segment.TRUE ? "high" : Long.bitCount(states) == 1 ? "low" : "mixed";
  }

  private static String atomState(int state) {
    if (state < Segment.FIRST_REASON) {
      return state == Segment.TRUE ? "true" : "false";
    }
    UnknownReason reason = UnknownReason.values()[state - Segment.FIRST_REASON];
    return reason == UnknownReason.UNKNOWN_IN_TRACE ? reason.label() : "unknown: " + reason.label();
  }

  private static String names(long states, IntFunction<String> name) {
    StringJoiner names = new StringJoiner(" / ");
    for (long rest = states; rest != 0; rest &= rest - 1) {
      names.add(name.apply(Long.numberOfTrailingZeros(rest)));
    }
    return names.toString();
  }
}

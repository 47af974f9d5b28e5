package lookout.node;

import lookout.monitor.Verdict;

/** Where one property stands: its verdict, since when, and how often it has been violated. */
final class Standing {
  private static final long NO_STEP = -1;

  private final String name;
  private final boolean restarts;
  private Verdict verdict = Verdict.UNKNOWN;
  private long since = NO_STEP;
  private long violations;
  private boolean givenUp;

  Standing(String name, boolean restarts) {
    this.name = name;
    this.restarts = restarts;
  }

  /** Takes a step's verdict, and says whether it is news. */
  boolean update(Verdict next, long step, boolean tooHard) {
    givenUp = tooHard;
    // A property that restarts can reach the same final verdict at two steps in a row.
    boolean news = since == NO_STEP || next != verdict || (restarts && next.isFinal());
    if (news) {
      verdict = next;
      since = step;
      violations += next == Verdict.VIOLATED ? 1 : 0;
    }
    return news;
  }

  void startAfresh() {
    verdict = Verdict.UNKNOWN;
    since = NO_STEP;
  }

  String name() {
    return name;
  }

  Verdict verdict() {
    return verdict;
  }

  long since() {
    return Math.max(0, since);
  }

  /** Whether it proved too hard for the engine, so that it stays unknown whatever happens. */
  boolean hasGivenUp() {
    return givenUp;
  }

  long violations() {
    return violations;
  }
}

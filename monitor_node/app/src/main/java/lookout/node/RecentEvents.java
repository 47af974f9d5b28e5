package lookout.node;

/** A count of mishaps, each of which stays in the diagnostics for long enough to be seen. */
final class RecentEvents {
  private static final long SHOWN_FOR = 5_000_000_000L;

  private long total;
  private long shownUntil = Long.MIN_VALUE;

  void add(long count, long now) {
    total += count;
    shownUntil = now + SHOWN_FOR;
  }

  /** Follows a count that is kept elsewhere. */
  void raiseTo(long count, long now) {
    if (count > total) {
      add(count - total, now);
    }
  }

  long total() {
    return total;
  }

  boolean isRecent(long now) {
    return now < shownUntil;
  }
}

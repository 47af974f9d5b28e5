package lookout.check;

/** What the decided checks of one property came to. Those that held are the ones left over. */
public final class Tally {
  /** The bits of what a step did: its trigger was true; a check held; a triggered check held. */
  public static final int TRIGGERED = 1;

  public static final int HELD = 2;
  public static final int TESTED = 4;
  public static final int BITS = 3;

  final Episodes episodes;
  long failed;
  long undefined;
  long dropped;
  long triggered;

  /** Every bit that a step has had, but for {@link #HELD} only since the latest failure. */
  int bits;

  long latestFailure = -1;

  /** Keeps that many episodes in full. */
  public Tally(int episodesKept) {
    episodes = new Episodes(episodesKept);
  }

  /** An empty tally that keeps as many episodes. */
  public Tally sibling() {
    return new Tally(episodes.maxKept);
  }

  /** Takes the bits of a step, and ignores any above them. */
  public void note(int stepBits) {
    triggered += stepBits & TRIGGERED;
    bits |= stepBits;
  }

  /**
   * The checks that started at these steps are violated.
   *
   * @param oldestPending no check that started before this step is still undecided
   */
  public void fail(long from, long to, long now, long oldestPending) {
    failed += to - from + 1;
    latestFailure = now;
    episodes.add(from, to, to, now, oldestPending);
  }

  /** That many checks are undefined. */
  public void miss(long count) {
    undefined += count;
  }

  /** Every undecided check, of which there are that many, is no longer followed. */
  public void drop(long count) {
    dropped += count;
    episodes.release();
  }

  /** The memory that the failures among undecided checks take. */
  public long bytes() {
    return episodes.bytes();
  }

  public void reset() {
    episodes.reset();
    failed = 0;
    undefined = 0;
    dropped = 0;
    triggered = 0;
    bits = 0;
    latestFailure = -1;
  }
}

package lookout.check;

import lookout.monitor.CheckCounts;
import lookout.monitor.OnFinal;
import lookout.monitor.Verdict;

/** The checks of a property that is not {@code G f}: its own verdict, once for each start. */
public final class VerdictChecks extends PropertyChecks {
  /** The property's monitor. */
  public interface Source {
    /** The verdict of the latest step. */
    Verdict verdict();

    /** What it waits for after step {@code now}, at which its verdict is unknown. */
    Wait waitsFor(long now);
  }

  private static final long NEVER = Long.MAX_VALUE;

  private final Source source;
  private final boolean restarts;
  private long held;

  /** The step at which the undecided check started, or will. */
  private long start;

  public VerdictChecks(Source source, OnFinal onFinal, Tally tally) {
    super(tally);
    this.source = source;
    this.restarts = onFinal == OnFinal.RESTART;
  }

  @Override
  void advance(long[] signals) {
    if (start > now || !source.verdict().isFinal()) {
      return;
    }
    switch (source.verdict()) {
      case SATISFIED -> {
        held++;
        tally.note(Tally.HELD);
      }
      case VIOLATED -> {
        tally.failed++;
        tally.latestFailure = now;
        tally.episodes.add(start, start, now, now, start);
      }
      default -> tally.miss(1);
    }
    start = restarts ? now + 1 : NEVER;
  }

  @Override
  public void reset() {
    super.reset();
    held = 0;
    start = 0;
  }

  @Override
  public CheckCounts counts() {
    boolean open = start <= now && source.verdict() == Verdict.UNKNOWN;
    boolean weakened = start <= now && !open;
    // After a restart, the last check is open only because the trace must end somewhere.
    Wait wait = open && start == 0 ? source.waitsFor(now) : null;
    return new CheckCounts(
        held,
        tally.failed,
        tally.undefined + (weakened ? 1 : 0),
        open ? 1 : 0,
        0,
        -1,
        held > 0 || wait == Wait.NOTHING,
        wait == Wait.EVENTUALITY);
  }
}

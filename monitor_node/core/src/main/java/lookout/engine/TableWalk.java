package lookout.engine;

import java.util.Arrays;
import lookout.monitor.Verdict;
import lookout.past.Signals;

/**
 * A property's place in its transition table. It holds all that a known step touches, so that a
 * thousand properties stay in the processor's cache, and leaves every other step to its tracker.
 *
 * <p>A known step has no branch on its inputs, which the processor would keep mispredicting.
 */
public final class TableWalk {
  static final long NOTHING_DEFERRED = -1;

  /** By the low bits of a transition. */
  private static final Verdict[] VERDICTS = new Verdict[Machine.VERDICT_MASK + 1];

  static {
    for (Verdict verdict : Verdict.values()) {
      VERDICTS[Machine.codeOf(verdict)] = verdict;
    }
  }

  int[] table = {};

  /** The table alone serves before this step. */
  long until;

  /** The last transition: the row from which the next step starts, and the verdict. */
  int last;

  /** The column of the last step's letter, which the table of its checks shares. */
  int column;

  /** Not 0 if the last step changed the verdict. */
  int news;

  /** For the latest deferred move: the low half of its step's number, and then its cell. */
  long deferred = NOTHING_DEFERRED;

  private final Tracker tracker;

  /** The signals that make a column, lowest first. A run of neighbours counts as one piece. */
  private final int pieces;

  private final int first;
  private final int firstMask;
  private final int second;
  private final int third;
  private final int fourth;
  private final int fifth;

  TableWalk(Tracker tracker, LetterReader reader) {
    this.tracker = tracker;
    int width = Math.min(reader.sorted.length, LetterReader.WIDEST_COLUMN);
    int[] signals = Arrays.copyOf(reader.sorted, LetterReader.WIDEST_COLUMN);
    pieces = reader.isOneRun() ? 1 : width;
    firstMask = pieces == 1 ? (1 << (2 * width)) - 1 : 3;
    first = signals[0];
    second = signals[1];
    third = signals[2];
    fourth = signals[3];
    fifth = signals[4];
  }

  /** Takes step {@code now}, and gives 0 unless the verdict changed or the tracker gave up. */
  public int step(long[] signals, long now) {
    column = column(signals);
    if (now >= until) {
      return tracker.step(0, signals, now);
    }
    int cell = row() + column;
    int transition = table[cell];
    if (transition <= 0) {
      return tracker.step(transition, signals, now);
    }
    long defers = -((transition >>> Machine.DEFERS_BIT) & 1);
    deferred ^= (deferred ^ ((now << Integer.SIZE) | cell)) & defers;
    return follow(transition);
  }

  /** The verdict of the last step, or before step 0 of the first state. */
  public Verdict verdict() {
    return verdictOf(last);
  }

  static Verdict verdictOf(int transition) {
    return VERDICTS[transition & Machine.VERDICT_MASK];
  }

  /** Whether the last step changed the verdict, as step 0 always does. */
  public boolean hasChanged() {
    return news != 0;
  }

  int follow(int transition) {
    news = (last ^ transition) & Machine.VERDICT_MASK;
    last = transition;
    return news;
  }

  int row() {
    return last >>> Machine.ROW_SHIFT;
  }

  int deferredCell() {
    return (int) deferred;
  }

  /** The step of the deferred move, given one that came less than 2 to the 31 steps after it. */
  long deferredStep(long later) {
    int age = (int) later - (int) (deferred >>> Integer.SIZE);
    return later - age;
  }

  /** The same as {@link LetterReader#column}, without its loop. */
  private int column(long[] signals) {
    int column = Signals.from(signals, first) & firstMask;
    if (pieces > 1) {
      column |= Signals.get(signals, second) << 2;
      if (pieces > 2) {
        column |= Signals.get(signals, third) << 4;
        if (pieces > 3) {
          column |= Signals.get(signals, fourth) << 6;
          if (pieces > 4) {
            column |= Signals.get(signals, fifth) << 8;
          }
        }
      }
    }
    return column;
  }
}

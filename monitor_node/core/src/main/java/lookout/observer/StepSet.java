package lookout.observer;

/** A set of steps, kept as sorted runs. Work at either end takes constant time. */
public final class StepSet {
  /** What {@link #nextPresent} gives past the last run. */
  public static final long NONE = Long.MAX_VALUE;

  private static final int FIRST_CAPACITY = 4;

  /** Pairs, from {@link #head} to {@link #end}: the first and the last step of each run. */
  private long[] runs = new long[FIRST_CAPACITY];

  private int head;
  private int end;

  public void clear() {
    head = 0;
    end = 0;
  }

  /** Empties it, and gives its memory back. */
  public void release() {
    clear();
    runs = new long[FIRST_CAPACITY];
  }

  public long bytes() {
    return (long) Long.BYTES * runs.length;
  }

  public boolean contains(long step) {
    return nextPresent(step) == step;
  }

  /** The first step from this one on that is in the set. */
  public long nextPresent(long step) {
    int run = find(step);
    return run == end ? NONE : Math.max(step, runs[run]);
  }

  /** The first step from this one on that is not in the set. */
  public long nextAbsent(long step) {
    int run = find(step);
    return run == end || runs[run] > step ? step : runs[run + 1] + 1;
  }

  /** The first step of the run that holds this one, or {@link #NONE}. */
  public long startOfRun(long step) {
    int run = find(step);
    return run == end || runs[run] > step ? NONE : runs[run];
  }

  /** The greatest step, or -1. */
  public long last() {
    return head == end ? -1 : runs[end - 1];
  }

  /**
   * Adds steps of which none is in the set.
   *
   * @param keepFrom runs that end before this step may be forgotten to make room
   */
  public void add(long from, long to, long keepFrom) {
    if (end > head && runs[end - 1] == from - 1) {
      runs[end - 1] = to;
      return;
    }
    if (end == runs.length) {
      makeRoom(keepFrom);
    }
    int next = find(from);
    boolean joinsBefore = next > head && runs[next - 1] == from - 1;
    boolean joinsAfter = next < end && runs[next] == to + 1;
    if (joinsBefore && joinsAfter) {
      runs[next - 1] = runs[next + 1];
      remove(next);
    } else if (joinsBefore) {
      runs[next - 1] = to;
    } else if (joinsAfter) {
      runs[next] = from;
    } else {
      insert(next, from, to);
    }
  }

  void copyFrom(StepSet other, long keepFrom) {
    int first = other.find(keepFrom);
    head = 0;
    end = other.end - first;
    if (runs.length < end) {
      runs = new long[other.runs.length];
    }
    System.arraycopy(other.runs, first, runs, 0, end);
  }

  /** The place of the first run that ends at or after the step. */
  private int find(long step) {
    if (end == head || runs[end - 1] < step) {
      return end;
    }
    int low = head / 2;
    int high = end / 2 - 1;
    if (low == high || runs[end - 3] < step) {
      return end - 2;
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (runs[2 * middle + 1] < step) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return 2 * low;
  }

  private void insert(int place, long from, long to) {
    int at = place;
    if (head > 0 && place - head < end - place) {
      System.arraycopy(runs, head, runs, head - 2, place - head);
      head -= 2;
      at -= 2;
    } else {
      if (place < end) {
        System.arraycopy(runs, place, runs, place + 2, end - place);
      }
      end += 2;
    }
    runs[at] = from;
    runs[at + 1] = to;
  }

  private void remove(int place) {
    if (place - head < end - place) {
      System.arraycopy(runs, head, runs, head + 2, place - head);
      head += 2;
    } else {
      System.arraycopy(runs, place + 2, runs, place, end - place - 2);
      end -= 2;
    }
  }

  private void makeRoom(long keepFrom) {
    int first = find(keepFrom);
    int length = end - first;
    long[] target = length > runs.length / 4 * 3 ? new long[2 * runs.length] : runs;
    System.arraycopy(runs, first, target, 0, length);
    runs = target;
    head = 0;
    end = length;
  }
}

package lookout.report;

import java.util.Arrays;

/**
 * A value over the steps, kept as a bounded number of stretches.
 *
 * <p>When they run out, short neighbours are merged and long stretches keep their exact ends. A
 * merged stretch holds the union of its parts' states, or their maximum, so nothing that happened
 * is lost: only when it happened becomes less exact.
 */
final class Lane {
  enum Merge {
    /** Values are sets of states, one bit for each. */
    UNION,
    MAXIMUM
  }

  private final Merge merge;
  private final int capacity;
  private long[] starts = new long[2];
  private long[] values = new long[2];
  private int size;
  private long latest = -1;

  /** Stretches shorter than this have been merged. */
  private long grain = 1;

  Lane(Merge merge, int capacity) {
    this.merge = merge;
    this.capacity = capacity;
  }

  /** Takes the value of the next step, which is not negative, and says whether it is a change. */
  boolean set(long step, long value) {
    if (value == latest) {
      return false;
    }
    append(step, value);
    return true;
  }

  private void append(long step, long value) {
    if (size == capacity) {
      coarsen(capacity / 2, step);
    } else if (size == starts.length) {
      starts = Arrays.copyOf(starts, Math.min(capacity, 2 * size));
      values = Arrays.copyOf(values, starts.length);
    }
    starts[size] = step;
    values[size++] = value;
    latest = value;
  }

  /** Merges until at most {@code most} stretches, one or more, cover the steps before the end. */
  void coarsen(int most, long end) {
    for (boolean first = true; size > most; first = false) {
      grain *= first ? 1 : 2;
      int kept = 1;
      for (int i = 1; i < size; i++) {
        boolean bothShort = starts[i] - starts[kept - 1] < grain && length(i, end) < grain;
        if (bothShort || values[i] == values[kept - 1]) {
          long before = values[kept - 1];
          values[kept - 1] =
              merge == Merge.UNION ? before | values[i] : Math.max(before, values[i]);
        } else {
          starts[kept] = starts[i];
          values[kept++] = values[i];
        }
      }
      size = kept;
    }
  }

  int size() {
    return size;
  }

  boolean isMerged() {
    return grain > 1;
  }

  long start(int stretch) {
    return starts[stretch];
  }

  long length(int stretch, long end) {
    return (stretch + 1 < size ? starts[stretch + 1] : end) - starts[stretch];
  }

  long value(int stretch) {
    return values[stretch];
  }
}

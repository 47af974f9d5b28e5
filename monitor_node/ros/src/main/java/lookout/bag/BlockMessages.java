package lookout.bag;

import java.util.Arrays;
import java.util.Comparator;

/**
 * The chosen messages of a block that is in memory, listed by where they start and sorted by time.
 */
abstract class BlockMessages extends Messages {
  private int[] starts = new int[256];
  private int count;
  private int taken;
  private long latest;
  private boolean sorted = true;

  /** Makes the message that starts there the current one, and sets the fields. */
  abstract void moveTo(int start);

  /** Lists a message. The constructor does so for each, in the order of writing. */
  final void add(int start, long messageTime) {
    if (count == starts.length) {
      starts = Arrays.copyOf(starts, 2 * count);
    }
    starts[count++] = start;
    sorted &= messageTime >= latest;
    latest = messageTime;
  }

  @Override
  final boolean next() {
    if (!sorted) {
      sort();
    }
    if (taken == count) {
      return false;
    }
    moveTo(starts[taken++]);
    return true;
  }

  private void sort() {
    long[] times = new long[count];
    Integer[] order = new Integer[count];
    for (int i = 0; i < count; i++) {
      moveTo(starts[i]);
      times[i] = time;
      order[i] = i;
    }
    Arrays.sort(order, Comparator.comparingLong(i -> times[i]));
    int[] written = starts;
    starts = new int[count];
    Arrays.setAll(starts, i -> written[order[i]]);
    sorted = true;
  }
}

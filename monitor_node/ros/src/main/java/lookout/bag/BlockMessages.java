package lookout.bag;

import java.util.Arrays;
import java.util.Comparator;

/**
 * The chosen messages of a block that is in memory, each listed by a number that leads to it, and
 * sorted by time.
 */
abstract class BlockMessages extends Messages {
  private static final int SMALL_MESSAGE_BYTES = 4096;
  private static final int STRETCH_BYTES = 32 * 1024;
  private static final int CACHE_LINE = 64;

  private int[] starts = new int[256];
  private int count;
  private int taken;
  private long latest;
  private boolean sorted = true;
  private int fetchedStretch = -1;

  /** Only keeps the compiler from dropping the reads of {@link #fetchAround}. */
  @SuppressWarnings("UnusedVariable")
  private int fetched;

  /** Makes the message with that number the current one, and sets the fields. */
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

  /**
   * Draws a stretch of small messages into this core's cache. Another core wrote it, and reads in a
   * tight loop wait for their lines together, where a message's readers would wait for each.
   */
  final void fetchAround(byte[] data, int offset) {
    int stretch = offset & -STRETCH_BYTES;
    if (stretch > fetchedStretch && count > data.length / SMALL_MESSAGE_BYTES) {
      fetchedStretch = stretch;
      int end = Math.min(stretch + STRETCH_BYTES, data.length);
      int sum = 0;
      for (int at = stretch; at < end; at += CACHE_LINE) {
        sum += data[at];
      }
      fetched = sum;
    }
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

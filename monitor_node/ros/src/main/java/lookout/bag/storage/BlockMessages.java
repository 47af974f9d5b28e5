package lookout.bag.storage;

import java.util.Arrays;
import java.util.Comparator;

/**
 * The chosen messages of a block that is in memory, each listed by a number that leads to it, and
 * sorted by time.
 */
public abstract class BlockMessages extends Messages {
  private int[] starts = new int[256];
  private int count;
  private int taken;
  private long latest;
  private boolean sorted = true;

  /** Makes the message with that number the current one, and sets the fields. */
  protected abstract void moveTo(int start);

  /** Lists a message. The constructor does so for each, in the order of writing. */
  protected final void add(int start, long messageTime) {
    if (count == starts.length) {
      starts = Arrays.copyOf(starts, 2 * count);
    }
    starts[count++] = start;
    sorted &= messageTime >= latest;
    latest = messageTime;
  }

  @Override
  public final boolean next() {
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

package lookout.past;

import java.util.Arrays;

/** A queue of rising step numbers, kept as runs, so that a steady signal takes constant room. */
public final class StepQueue {
  /** A ring of pairs: the first and the last step of each run. */
  private long[] ring = new long[2];

  private int head;
  private int length;

  public boolean isEmpty() {
    return length == 0;
  }

  public void clear() {
    head = 0;
    length = 0;
  }

  /** Makes it hold that one step alone. */
  public void reset(long step) {
    head = 0;
    length = 2;
    ring[0] = step;
    ring[1] = step;
  }

  /** Adds the steps from {@code first} to {@code last}. Neither is below its like in any before. */
  public void add(long first, long last) {
    if (length > 0 && ring[at(length - 1)] >= first - 1) {
      ring[at(length - 1)] = last;
      return;
    }
    if (length == ring.length) {
      long[] larger = Arrays.copyOf(ring, 2 * length);
      System.arraycopy(ring, 0, larger, length, head);
      ring = larger;
    }
    ring[at(length)] = first;
    ring[at(length + 1)] = last;
    length += 2;
  }

  /** The earliest step. The queue must not be empty. */
  public long first() {
    return ring[head];
  }

  /** Removes the earliest step. The queue must not be empty. */
  public void removeFirst() {
    if (ring[head]++ == ring[head + 1]) {
      head = at(2);
      length -= 2;
    }
  }

  public int runs() {
    return length / 2;
  }

  public long firstOfRun(int run) {
    return ring[at(2 * run)];
  }

  public long lastOfRun(int run) {
    return ring[at(2 * run + 1)];
  }

  private int at(int offset) {
    return (head + offset) & (ring.length - 1);
  }
}

package lookout.bag.storage;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;

/**
 * Lends the buffers for the blocks that are open together, and keeps their sum within its limit.
 */
public final class BufferPool {
  /** Beyond this much, only one buffer is kept for reuse. */
  private static final int MAX_SPARE_BYTES = 8 * BagLimits.MIB;

  private final Path file;
  private final Deque<byte[]> spares = new ArrayDeque<>();
  private long bytesSpare;
  private long bytesLent;

  public BufferPool(Path file) {
    this.file = file;
  }

  /** Whether {@link #lend} could do without allocating. */
  public synchronized boolean hasSpare(long size) {
    return spares.stream().anyMatch(spare -> size <= spare.length);
  }

  synchronized long bytesLent() {
    return bytesLent;
  }

  public synchronized byte[] lend(int size) {
    if (bytesLent + size > BagLimits.OPEN_CHUNK_BYTES) {
      throw BagLimits.tooLarge(
          file,
          "the data that overlaps in time",
          BagLimits.OPEN_CHUNK_BYTES,
          "put the bag in time order with `ros2 bag convert` or `mcap sort`");
    }
    // Those that are too small go first, so that the collector can make room for a larger one.
    while (!spares.isEmpty() && spares.element().length < size) {
      takeSpare();
    }
    byte[] data = spares.isEmpty() ? new byte[withHeadroom(size)] : takeSpare();
    bytesLent += data.length;
    return data;
  }

  public synchronized void takeBack(byte[] data) {
    bytesLent -= data.length;
    bytesSpare += data.length;
    spares.push(data);
    while (spares.size() > 1 && bytesSpare > MAX_SPARE_BYTES) {
      byte[] smallest = Collections.min(spares, Comparator.comparingInt(spare -> spare.length));
      spares.remove(smallest);
      bytesSpare -= smallest.length;
    }
  }

  private byte[] takeSpare() {
    bytesSpare -= spares.element().length;
    return spares.pop();
  }

  /** Blocks differ a little in size, and a buffer should serve the next one too. */
  public static int withHeadroom(int size) {
    return size + Math.min(size / 8, BagLimits.MIB);
  }
}

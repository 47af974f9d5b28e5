package lookout.bag;

import java.nio.file.Path;

/**
 * Lends the buffers for the blocks that are open together, and keeps their sum within its limit.
 */
final class BufferPool {
  private static final byte[] NONE = new byte[0];

  private final Path file;
  private byte[] spare = NONE;
  private long bytesLent;

  BufferPool(Path file) {
    this.file = file;
  }

  /** Whether {@link #lend} could do without allocating. */
  synchronized boolean hasSpare(long size) {
    return size <= spare.length;
  }

  synchronized long bytesLent() {
    return bytesLent;
  }

  synchronized byte[] lend(int size) {
    if (bytesLent + size > BagLimits.OPEN_CHUNK_BYTES) {
      throw BagLimits.tooLarge(
          file,
          "the data that overlaps in time",
          BagLimits.OPEN_CHUNK_BYTES,
          "put the bag in time order with `ros2 bag convert` or `mcap sort`");
    }
    if (spare.length < size) {
      spare = NONE; // Lets the collector take the old one first.
      spare = new byte[withHeadroom(size)];
    }
    byte[] data = spare;
    spare = NONE;
    bytesLent += data.length;
    return data;
  }

  synchronized void takeBack(byte[] data) {
    bytesLent -= data.length;
    if (data.length > spare.length) {
      spare = data;
    }
  }

  /** Blocks differ a little in size, and a buffer should serve the next one too. */
  static int withHeadroom(int size) {
    return size + Math.min(size / 8, BagLimits.MIB);
  }
}

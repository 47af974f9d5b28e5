package lookout.bag.storage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.zip.CRC32;

/** Reads little-endian stretches of a file, and never allocates for more than the file holds. */
public final class DataFile implements AutoCloseable {
  private static final int READ_AHEAD = 16 * 1024;

  /** The JDK keeps a native buffer as large as the largest single read. */
  private static final int LARGEST_READ = 256 * 1024;

  private final Path name;
  private final FileChannel channel;
  private final long size;
  private byte[] window = new byte[0];
  private long windowStart;
  private int windowLength;

  /** Opens {@code content}, which errors call {@code name}: they differ for an unpacked copy. */
  public DataFile(Path name, Path content) {
    this.name = name;
    try {
      channel = FileChannel.open(content, StandardOpenOption.READ);
      size = channel.size();
    } catch (IOException e) {
      throw BagException.unreadable(name, e);
    }
  }

  public Path name() {
    return name;
  }

  public long size() {
    return size;
  }

  public boolean holds(long offset, long length) {
    return offset >= 0 && length >= 0 && offset <= size && length <= size - offset;
  }

  /** Returns a view that is valid until the next call. Nearby small views cost one read. */
  public ByteBuffer view(long offset, int length) {
    if (!holds(offset, length)) {
      throw BagException.damaged(name, "a record at byte " + offset + " runs past its end");
    }
    if (offset < windowStart || offset + length > windowStart + windowLength) {
      windowLength = (int) Math.min(Math.max(length, READ_AHEAD), size - offset);
      if (window.length < windowLength) {
        window = new byte[windowLength];
      }
      windowStart = offset;
      read(offset, window, 0, windowLength);
    }
    return ByteBuffer.wrap(window, (int) (offset - windowStart), length)
        .slice()
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  public void read(long offset, byte[] target, int at, int length) {
    try {
      for (int done = 0; done < length; ) {
        ByteBuffer part = ByteBuffer.wrap(target, at + done, Math.min(length - done, LARGEST_READ));
        int count = channel.read(part, offset + done);
        if (count < 0) {
          throw BagException.cutShort(name, offset + done);
        }
        done += count;
      }
    } catch (IOException e) {
      throw BagException.unreadable(name, e);
    }
  }

  public long crc(long start, long end) {
    CRC32 crc = new CRC32();
    for (long offset = start; offset < end; offset += LARGEST_READ) {
      crc.update(view(offset, (int) Math.min(LARGEST_READ, end - offset)));
    }
    return crc.getValue();
  }

  public InputStream stream(long offset, long length) {
    return new InputStream() {
      private long done;

      @Override
      public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
      }

      @Override
      public int read(byte[] target, int at, int most) {
        if (done == length && most > 0) {
          return -1;
        }
        int count = (int) Math.min(most, length - done);
        DataFile.this.read(offset + done, target, at, count);
        done += count;
        return count;
      }
    };
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw BagException.unreadable(name, e);
    }
  }
}

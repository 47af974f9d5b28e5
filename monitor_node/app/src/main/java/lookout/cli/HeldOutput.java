package lookout.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * The output of a run whose turn has not come. A little is held in memory and more in a nameless
 * temporary file. When that is full too, or cannot be written, the run waits for its turn.
 */
final class HeldOutput extends OutputStream {
  private static final int MEMORY_BYTES = 1 << 17;
  private static final long FILE_BYTES = 256L << 20;

  private final ByteArrayOutputStream memory = new ByteArrayOutputStream();
  private @Nullable FileChannel file;
  private long spilled;
  private @Nullable PrintStream target;

  @Override
  public void write(int b) {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) {
    if (target == null && hold(bytes, offset, length)) {
      return;
    }
    try {
      while (target == null) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted while its output was held");
    }
    target.write(bytes, offset, length);
  }

  /** Writes what is held to {@code out}, and from now on passes everything straight to it. */
  synchronized void release(PrintStream out) {
    try (FileChannel held = file) {
      memory.writeTo(out);
      ByteBuffer buffer = ByteBuffer.allocate(held == null ? 0 : MEMORY_BYTES);
      for (long at = 0; held != null && at < spilled; at += buffer.position()) {
        held.read(buffer.clear().limit((int) Math.min(MEMORY_BYTES, spilled - at)), at);
        out.write(buffer.array(), 0, buffer.position());
      }
    } catch (IOException e) {
      throw new UncheckedIOException("held output could not be read back: " + e.getMessage(), e);
    } finally {
      memory.reset();
      spilled = 0;
      file = null;
      target = out;
      notifyAll();
    }
  }

  /** Drops what is held and all that follows. */
  synchronized void discard() {
    spilled = 0;
    release(new PrintStream(OutputStream.nullOutputStream()));
  }

  private boolean hold(byte[] bytes, int offset, int length) {
    if (file == null && memory.size() + length <= MEMORY_BYTES) {
      memory.write(bytes, offset, length);
      return true;
    }
    if (spilled + length > FILE_BYTES) {
      return false;
    }
    try {
      if (file == null) {
        file =
            FileChannel.open(
                Files.createTempFile("lookout-", ".held"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
      }
      ByteBuffer rest = ByteBuffer.wrap(bytes, offset, length);
      while (rest.hasRemaining()) {
        file.write(rest);
      }
      spilled += length;
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}

package lookout.cli;

import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Output that never makes its writer wait. A thread of its own passes it on; when the reader stalls
 * for long enough to fill the buffer, whole lines are dropped and counted.
 */
final class LiveOutput extends OutputStream {
  private static final Logger LOG = LoggerFactory.getLogger(LiveOutput.class);
  private static final int BUFFER_BYTES = 2 << 20;
  private static final long PATIENCE_SECONDS = 2;

  /**
   * A pause after each write gathers the next steps' lines, and spares the writer a wake-up each.
   */
  private static final long GATHER_MILLIS = 2;

  private final PrintStream target;
  private final Thread thread = new Thread(this::passOn, "lookout-output");
  private byte[] filling = new byte[BUFFER_BYTES];
  private int filled;
  private int wholeLines;
  private boolean inDroppedLine;
  private long droppedLines;
  private boolean finishing;
  private volatile boolean incomplete;
  private volatile StandardOutput.@Nullable ReaderGone readerGone;

  LiveOutput(PrintStream target) {
    this.target = target;
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void write(int b) {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) {
    StandardOutput.ReaderGone gone = readerGone;
    if (gone != null) {
      throw gone;
    }
    for (int i = offset; i < offset + length; i++) {
      if (filled == BUFFER_BYTES && !inDroppedLine) {
        filled = wholeLines;
        inDroppedLine = true;
        droppedLines++;
      }
      if (inDroppedLine) {
        inDroppedLine = bytes[i] != '\n';
      } else {
        filling[filled++] = bytes[i];
        wholeLines = bytes[i] == '\n' ? filled : wholeLines;
      }
    }
    notifyAll();
  }

  /** Gives the reader a short while to take what is left, and says whether it got everything. */
  boolean finish() {
    synchronized (this) {
      finishing = true;
      notifyAll();
    }
    try {
      TimeUnit.SECONDS.timedJoin(thread, PATIENCE_SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (thread.isAlive()) {
      LOG.warn("nobody is reading standard output, so its last lines are lost");
      return false;
    }
    return !incomplete;
  }

  private void passOn() {
    byte[] taken = new byte[BUFFER_BYTES];
    try {
      for (boolean last = false; !last; Thread.sleep(last ? 0 : GATHER_MILLIS)) {
        int length;
        long dropped;
        synchronized (this) {
          while (wholeLines == 0 && !finishing) {
            wait();
          }
          byte[] spare = taken;
          taken = filling;
          filling = spare;
          length = wholeLines;
          filled -= length;
          System.arraycopy(taken, length, filling, 0, filled);
          wholeLines = 0;
          dropped = droppedLines;
          droppedLines = 0;
          last = finishing;
        }
        send(taken, length, dropped);
      }
    } catch (StandardOutput.ReaderGone e) {
      readerGone = e;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void send(byte[] bytes, int length, long dropped) {
    try {
      target.write(bytes, 0, length);
    } catch (UncheckedIOException e) {
      if (!incomplete) {
        LOG.warn("{}; monitoring goes on", e.getMessage());
      }
      incomplete = true;
    }
    if (dropped > 0) {
      incomplete = true;
      LOG.warn("standard output is read too slowly: {} lines were dropped", dropped);
    }
  }
}

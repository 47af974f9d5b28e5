package lookout.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Stands in for standard error while a node runs, so that a warning never holds up a step, as it
 * would on a terminal that is paused or a pipe that nobody reads.
 */
final class QueuedLog extends OutputStream {
  private static final int MAX_WRITES = 2000;
  private static final long PATIENCE_MILLIS = 2000;
  private static final byte[] END = new byte[0];

  private final PrintStream target = System.err;
  private final BlockingQueue<byte[]> queue = new ArrayBlockingQueue<>(MAX_WRITES);
  private final AtomicBoolean dropped = new AtomicBoolean();
  private final Thread thread = new Thread(this::passOn, "lookout-log");

  private QueuedLog() {}

  /** Takes over {@code System.err} until it is closed. */
  static QueuedLog install() {
    QueuedLog log = new QueuedLog();
    log.thread.setDaemon(true);
    log.thread.start();
    System.setErr(new PrintStream(log, false, UTF_8));
    return log;
  }

  @Override
  public void write(int b) {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    if (length > 0 && !queue.offer(Arrays.copyOfRange(bytes, offset, offset + length))) {
      dropped.set(true);
    }
  }

  /** Gives the reader a short while to take the rest. A stalled stream is not handed back. */
  @Override
  public void close() {
    while (!queue.offer(END)) {
      dropped.set(queue.poll() != null);
    }
    try {
      thread.join(PATIENCE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (!thread.isAlive()) {
      System.setErr(target);
    }
  }

  private void passOn() {
    try {
      for (byte[] bytes = queue.take(); bytes.length > 0; bytes = queue.take()) {
        target.write(bytes, 0, bytes.length);
        if (queue.isEmpty() && dropped.getAndSet(false)) {
          target.println("\nwarning: the log was read too slowly, so some of it was dropped");
        }
        target.flush();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}

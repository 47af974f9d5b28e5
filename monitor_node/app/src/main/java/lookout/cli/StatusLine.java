package lookout.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;

/**
 * A line that a thread of its own redraws on standard error, if that is a terminal. While it is
 * open it stands in for {@code System.out} and {@code System.err}, to make way for what they print.
 */
final class StatusLine implements AutoCloseable {
  /** Work that is over sooner needs no line. */
  private static final int DELAY_MILLIS = 500;

  private static final int REDRAW_MILLIS = 200;

  private final PrintStream out = System.out;
  private final PrintStream err = System.err;
  private boolean shown;
  private boolean inMidLine;
  private boolean closed;

  private StatusLine() {}

  static StatusLine show(Supplier<String> text) {
    StatusLine line = new StatusLine();
    if (isTerminal(2)) {
      System.setErr(line.makingWay(line.err));
      if (isTerminal(1)) {
        System.setOut(line.makingWay(line.out));
      }
      new Thread(() -> line.redrawUntilClosed(text), "status line").start();
    }
    return line;
  }

  private static boolean isTerminal(int descriptor) {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return (device.startsWith("/dev/pts/") || device.startsWith("/dev/tty"))
          && !"dumb".equals(System.getenv("TERM"));
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  private synchronized void redrawUntilClosed(Supplier<String> text) {
    try {
      for (wait(DELAY_MILLIS); !closed; wait(REDRAW_MILLIS)) {
        if (!inMidLine) {
          draw(text.get());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void draw(String text) {
    if (shown || !text.isEmpty()) {
      err.print("\r" + text + "\033[K");
      err.flush();
      shown = !text.isEmpty();
    }
  }

  private PrintStream makingWay(PrintStream stream) {
    OutputStream wrapper =
        new OutputStream() {
          @Override
          public void write(int b) {
            write(new byte[] {(byte) b}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int offset, int length) {
            synchronized (StatusLine.this) {
              draw("");
              stream.write(bytes, offset, length);
              stream.flush();
              inMidLine = length == 0 ? inMidLine : bytes[offset + length - 1] != '\n';
            }
          }
        };
    return new PrintStream(wrapper, false, UTF_8);
  }

  @Override
  public synchronized void close() {
    closed = true;
    notifyAll();
    draw("");
    System.setOut(out);
    System.setErr(err);
  }
}

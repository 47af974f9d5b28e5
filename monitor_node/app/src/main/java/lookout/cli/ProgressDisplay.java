package lookout.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.DoubleConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * One progress bar for all bags, on standard error if that is a terminal. While it is open it
 * stands in for {@code System.out} and {@code System.err}, so that it can make way for what they
 * print.
 */
public final class ProgressDisplay implements AutoCloseable {
  private static final int WIDTH = 60;
  private static final int TICKS_PER_BAG = 1000;
  private static final int REDRAW_MILLIS = 200;

  /** A replay that is over sooner needs no bar. */
  private static final long PATIENCE_NANOS = 500_000_000L;

  private final PrintStream out = System.out;
  private final PrintStream err = System.err;
  private final boolean enabled = isTerminal(2);
  private final long opened = System.nanoTime();
  private final int bags;
  private long ticks;
  private @Nullable ProgressBar bar;
  private boolean shown;
  private boolean inMidLine;
  private boolean closed;

  /** Prepares the bar for this many bags. */
  public ProgressDisplay(int bags) {
    this.bags = bags;
    if (enabled) {
      System.setErr(makingWay(err));
      if (isTerminal(1)) {
        System.setOut(makingWay(out));
      }
    }
  }

  private static boolean isTerminal(int descriptor) {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  /** Returns what one bag reports its progress to, as a share from 0 to 1. */
  public DoubleConsumer nextBag() {
    return new DoubleConsumer() {
      private long reported;

      @Override
      public void accept(double share) {
        long now = (long) (share * TICKS_PER_BAG);
        if (enabled && now > reported) {
          advance(now - reported);
          reported = now;
        }
      }
    };
  }

  private synchronized void advance(long more) {
    ticks += more;
    if (bar == null && !closed && System.nanoTime() - opened > PATIENCE_NANOS) {
      bar =
          new ProgressBarBuilder()
              .setTaskName("Replaying")
              .setInitialMax((long) bags * TICKS_PER_BAG)
              .startsFrom(ticks, Duration.ofNanos(System.nanoTime() - opened))
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(REDRAW_MILLIS)
              .setConsumer(new Painter())
              .build();
    }
    if (bar != null) {
      bar.stepTo(ticks);
    }
  }

  private final class Painter implements ProgressBarConsumer {
    @Override
    public int getMaxRenderedLength() {
      return WIDTH;
    }

    @Override
    public void accept(String rendered) {
      synchronized (ProgressDisplay.this) {
        if (!inMidLine && !closed) {
          // The library shows the ticks, which mean nothing to a user.
          err.print("\r" + rendered.replaceFirst(" *\\d+/\\d+", "") + "\033[K");
          err.flush();
          shown = true;
        }
      }
    }

    @Override
    public void close() {}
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
            synchronized (ProgressDisplay.this) {
              erase();
              stream.write(bytes, offset, length);
              stream.flush();
              inMidLine = length == 0 ? inMidLine : bytes[offset + length - 1] != '\n';
            }
          }
        };
    return new PrintStream(wrapper, false, StandardCharsets.UTF_8);
  }

  private synchronized void erase() {
    if (shown) {
      err.print("\r\033[K");
      err.flush();
      shown = false;
    }
  }

  @Override
  public void close() {
    ProgressBar open;
    synchronized (this) {
      closed = true;
      erase();
      open = bar;
    }
    if (open != null) {
      open.close();
    }
    System.setOut(out);
    System.setErr(err);
  }
}

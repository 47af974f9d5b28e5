package lookout.cli;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;

/** One progress bar for all bags, on standard error if that is a terminal. */
public final class ProgressDisplay implements AutoCloseable {
  private static final int WIDTH = 12;
  private static final int TICKS_PER_BAG = 1000;

  private final AtomicLong ticks = new AtomicLong();
  private final StatusLine line;

  /** Prepares the bar for this many bags. */
  public ProgressDisplay(int bags) {
    long opened = System.nanoTime();
    double total = (double) bags * TICKS_PER_BAG;
    line = StatusLine.show(() -> text(ticks.get() / total, (System.nanoTime() - opened) / 1e9));
  }

  /** Returns what one bag reports its progress to, as a share from 0 to 1. */
  public DoubleConsumer nextBag() {
    AtomicLong reported = new AtomicLong();
    return share -> {
      long now = (long) (Math.min(share, 1) * TICKS_PER_BAG);
      if (now > reported.get()) {
        ticks.addAndGet(now - reported.getAndSet(now));
      }
    };
  }

  /** The bar, the time taken and the time left; nothing while there is no progress to judge by. */
  static String text(double share, double seconds) {
    if (share == 0) {
      return "";
    }
    int filled = (int) (share * WIDTH);
    String bar = "=".repeat(filled) + " ".repeat(WIDTH - filled);
    return "Replaying %3d%% [%s] (%s / %s)"
        .formatted((int) (100 * share), bar, clock(seconds), clock(seconds / share - seconds));
  }

  private static String clock(double seconds) {
    long whole = (long) seconds;
    return "%d:%02d:%02d".formatted(whole / 3600, whole / 60 % 60, whole % 60);
  }

  @Override
  public void close() {
    line.close();
  }
}

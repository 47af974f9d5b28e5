package lookout.sampler;

import java.time.Duration;

/** Times and lengths of time in nanoseconds, kept to ranges in which their sums cannot overflow. */
final class Nanos {
  /** No time yet. */
  static final long NONE = Long.MIN_VALUE;

  private static final Duration LONGEST = Duration.ofDays(20 * 365);
  private static final long EARLIEST = -(1L << 61);
  private static final long LATEST = 1L << 62;

  private Nanos() {}

  static long of(Duration duration) {
    return (duration.compareTo(LONGEST) > 0 ? LONGEST : duration).toNanos();
  }

  /** Brings a time from a file or a message between the years 1897 and 2116. */
  static long clamp(long time) {
    return Math.max(EARLIEST, Math.min(LATEST, time));
  }
}

package lookout.output;

/**
 * How many more lines a property may print. It can fail again at every step, so after a first burst
 * it earns a line back only now and then.
 */
final class RateLimiter {
  static final int BURST = 50;
  private static final long STEPS_PER_LINE = 100_000;
  private static final long NANOS_PER_LINE = 10_000_000_000L;

  private long left = BURST;
  private long earnedAtStep;
  private long earnedAtNanos;
  private long refused;

  /** Takes a line if one is left, after this many steps and this much time in all. */
  boolean take(long steps, long nanos) {
    if (steps - earnedAtStep >= STEPS_PER_LINE || nanos - earnedAtNanos >= NANOS_PER_LINE) {
      long earned =
          Math.max(
              (steps - earnedAtStep) / STEPS_PER_LINE, (nanos - earnedAtNanos) / NANOS_PER_LINE);
      left = Math.min(BURST, left + earned);
      earnedAtStep = steps;
      earnedAtNanos = nanos;
    }
    if (left == 0) {
      refused++;
      return false;
    }
    left--;
    return true;
  }

  /** How many lines it has refused. */
  long refused() {
    return refused;
  }
}

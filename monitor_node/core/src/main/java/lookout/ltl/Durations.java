package lookout.ltl;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;

/** Durations as users write them. All arithmetic is decimal, so 0.3s is exactly 3 × 100ms. */
public final class Durations {
  private static final String[] UNITS = {"h", "min", "s", "ms", "us", "ns"};
  private static final long[] NANOS = {
    3_600_000_000_000L, 60_000_000_000L, 1_000_000_000, 1_000_000, 1_000, 1
  };
  private static final int MAX_DIGITS = 40;

  private Durations() {}

  /**
   * Reads a number and a unit: ns, us, ms, s, min or h.
   *
   * @throws IllegalArgumentException if the text is not one, or is longer than 292 years
   */
  public static Duration parse(String text) {
    String trimmed = text.strip();
    int end = 0;
    while (end < trimmed.length() && "0123456789.".indexOf(trimmed.charAt(end)) >= 0) {
      end++;
    }
    String unit = trimmed.substring(end).strip().toLowerCase(Locale.ROOT);
    unit = unit.replace('µ', 'u').replace('μ', 'u');
    for (int i = 0; i < UNITS.length && end <= MAX_DIGITS; i++) {
      if (UNITS[i].equals(unit)) {
        try {
          BigDecimal amount = new BigDecimal(trimmed.substring(0, end));
          return Duration.ofNanos(amount.multiply(BigDecimal.valueOf(NANOS[i])).longValueExact());
        } catch (NumberFormatException malformed) {
          break;
        } catch (ArithmeticException outOfRange) {
          throw new IllegalArgumentException(
              "'" + trimmed + "' is finer than a nanosecond or longer than 292 years", outOfRange);
        }
      }
    }
    throw new IllegalArgumentException(
        "'" + trimmed + "' is not a duration: a number such as 0.5, then ns, us, ms, s, min or h");
  }

  /**
   * How many periods make the duration.
   *
   * @throws IllegalArgumentException if that is not a whole number
   */
  public static long steps(Duration duration, Duration period) {
    if (period.isZero() || period.isNegative()) {
      throw new IllegalArgumentException("the period must be longer than 0");
    }
    long steps = duration.toNanos() / period.toNanos();
    Duration below = period.multipliedBy(steps);
    if (!below.equals(duration)) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%s is not a whole number of %s periods (the nearest are %s and %s)",
              format(duration),
              format(period),
              format(below),
              format(below.plus(period))));
    }
    return steps;
  }

  /** The duration in the largest unit that divides it, in a form that {@link #parse} reads. */
  public static String format(Duration duration) {
    if (duration.isZero() || duration.toSeconds() >= Long.MAX_VALUE / NANOS[2]) {
      return duration.toSeconds() + "s";
    }
    int unit = 0;
    long nanos = duration.toNanos();
    while (nanos % NANOS[unit] != 0) {
      unit++;
    }
    return nanos / NANOS[unit] + UNITS[unit];
  }
}

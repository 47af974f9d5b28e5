package lookout.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as people read them, the same in every locale. */
public final class Figures {
  private static final int NANO_DIGITS = 9;
  private static final int READING_DIGITS = 4;
  private static final int MAX_PLAIN_DIGITS = 19;

  private Figures() {}

  /** A number with no needless digits: {@code 3}, {@code 1.5}. */
  public static String plain(double number) {
    return plain(BigDecimal.valueOf(number).setScale(NANO_DIGITS, RoundingMode.HALF_UP));
  }

  /** A count and its noun: {@code 1 step}, {@code 2 steps}. */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** A span of time, to the millisecond unless it is shorter: {@code 13.2 s}. */
  public static String seconds(long nanos) {
    int digits = Math.abs(nanos) < 1_000_000 ? NANO_DIGITS : 3;
    return plain(BigDecimal.valueOf(nanos, NANO_DIGITS).setScale(digits, RoundingMode.HALF_UP))
        + " s";
  }

  /** A reading to four digits, or to as many as tell it from the limit that it was held against. */
  public static String reading(double value, double limit) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "inf" : "-inf";
    }
    BigDecimal exact = BigDecimal.valueOf(value);
    int wholeDigits = exact.precision() - exact.scale();
    boolean scientific = wholeDigits > MAX_PLAIN_DIGITS || wholeDigits < -READING_DIGITS;
    int digits = scientific ? READING_DIGITS : Math.max(READING_DIGITS, wholeDigits);
    BigDecimal rounded = exact.round(new MathContext(digits));
    while (digits < exact.precision()
        && Math.signum(rounded.doubleValue() - limit) != Math.signum(value - limit)) {
      rounded = exact.round(new MathContext(++digits));
    }
    return scientific ? rounded.stripTrailingZeros().toString() : plain(rounded);
  }

  /** A time in seconds with every digit that it has, as ROS tools show a stamp. */
  public static String stamp(long nanos) {
    return plain(BigDecimal.valueOf(nanos, NANO_DIGITS));
  }

  /** A share, which shows 0% and 100% only when they are exact. */
  public static String percent(long part, long whole) {
    long rounded = whole == 0 ? 0 : Math.round(100.0 * (double) part / (double) whole);
    if (rounded == 0 && part > 0) {
      return "<1%";
    }
    return rounded == 100 && part < whole ? ">99%" : rounded + "%";
  }

  private static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }
}

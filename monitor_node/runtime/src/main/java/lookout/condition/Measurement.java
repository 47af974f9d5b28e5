package lookout.condition;

import java.util.List;
import lookout.text.Figures;
import lookout.text.Spelling;

/**
 * What one comparison of a condition found in a message.
 *
 * @param expression the side that reads the message, as it was written
 * @param number its value, or NaN if that is a text
 * @param shown its value for people
 * @param index the element of an array that gave the value, or {@link #NO_INDEX}
 * @param against what it was compared with
 */
public record Measurement(
    String expression, double number, String shown, int index, String against) {
  /** The value came from no one element. */
  public static final int NO_INDEX = -1;

  /** Adds what a slot of two compared blocks holds. A value met twice in a row is listed once. */
  static void add(List<Measurement> into, Values measured, Values limit, int slot) {
    double value = numberAt(measured, slot);
    double bound = numberAt(limit, slot);
    if (Double.isNaN(value) || Double.isNaN(bound) || Paired.isLiteral(measured)) {
      return;
    }
    String against =
        Paired.isLiteral(limit)
            ? limit.label
            : limit.label + " (" + Figures.reading(bound, value) + ")";
    int index = measured.origin(slot);
    Measurement last = into.isEmpty() ? null : into.get(into.size() - 1);
    if (last != null && last.expression.equals(measured.label) && last.index == index) {
      against = into.remove(into.size() - 1).against + " and " + against;
    }
    into.add(new Measurement(measured.label, value, Figures.reading(value, bound), index, against));
  }

  /** A float32 has the digits that were meant, not those of the double that holds it. */
  private static double numberAt(Values values, int slot) {
    double value = values.block[slot];
    return values.kind == Kind.Numeric.FLOAT32
        ? Double.parseDouble(Float.toString((float) value))
        : value;
  }

  /** As in "min(ranges) was 0.2692, at index 270, against 0.27". */
  @Override
  public String toString() {
    String where = index == NO_INDEX ? "" : ", at index " + index;
    return Spelling.printable(
        (expression + " was " + shown + where + ", against " + against).replace('\n', ' '));
  }
}

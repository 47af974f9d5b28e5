package lookout.condition;

import org.jspecify.annotations.Nullable;

/** The ends of a slice. As in Python, a negative end counts from the back, and both are clipped. */
final class Range {
  private final @Nullable Values from;
  private final @Nullable Values to;
  private double first;
  private double last = Double.POSITIVE_INFINITY;

  Range(@Nullable Values from, @Nullable Values to) {
    this.from = from;
    this.to = to;
  }

  static Range whole() {
    return new Range(null, null);
  }

  /** The place that an index names in an array of this length, or -1 if there is none. */
  static int place(double index, int length) {
    double place = index < 0 ? index + length : index;
    return place >= 0 && place < length && index == Math.rint(index) ? (int) place : -1;
  }

  /** Evaluates the ends, and says whether both are known. A fraction is cut off. */
  boolean open(Evaluation e) {
    if (from != null) {
      first = from.single(e);
    }
    if (to != null) {
      last = to.single(e);
    }
    return !Double.isNaN(first) && !Double.isNaN(last);
  }

  boolean isWhole() {
    return from == null && to == null;
  }

  int start(int length) {
    return clip(first, length);
  }

  int size(int length) {
    return Math.max(0, clip(last, length) - start(length));
  }

  private static int clip(double end, int length) {
    int whole = (int) end;
    return whole < 0 ? Math.max(0, whole + length) : Math.min(whole, length);
  }
}

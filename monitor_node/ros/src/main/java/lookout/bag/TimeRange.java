package lookout.bag;

/** The earliest and the latest of some times. Both are 0 while there are none. */
final class TimeRange {
  private long first = Long.MAX_VALUE;
  private long last = Long.MIN_VALUE;

  void include(long time) {
    first = Math.min(first, time);
    last = Math.max(last, time);
  }

  void include(TimeRange other) {
    first = Math.min(first, other.first);
    last = Math.max(last, other.last);
  }

  boolean isEmpty() {
    return first > last;
  }

  long first() {
    return isEmpty() ? 0 : first;
  }

  long last() {
    return isEmpty() ? 0 : last;
  }
}

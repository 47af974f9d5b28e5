package lookout.bag.storage;

/** The earliest and the latest of some times. Both are 0 while there are none. */
public final class TimeRange {
  private long first = Long.MAX_VALUE;
  private long last = Long.MIN_VALUE;

  public void include(long time) {
    first = Math.min(first, time);
    last = Math.max(last, time);
  }

  public void include(TimeRange other) {
    first = Math.min(first, other.first);
    last = Math.max(last, other.last);
  }

  public boolean isEmpty() {
    return first > last;
  }

  public long first() {
    return isEmpty() ? 0 : first;
  }

  public long last() {
    return isEmpty() ? 0 : last;
  }
}

package lookout.ltl;

/**
 * The steps that a temporal operator looks at, counted from now, both ends included.
 *
 * @param from at most {@link #MAX_FROM}
 * @param to at most {@link #MAX_TO}, or {@link #ENDLESS}
 */
public record Bound(int from, int to) {
  /** The upper end of a bound that has none. */
  public static final int ENDLESS = Integer.MAX_VALUE;

  /** The latest start. A monitor may have to remember something of every step before it. */
  public static final int MAX_FROM = 1_000_000;

  /** The latest end. */
  public static final int MAX_TO = 1_000_000_000;

  /** The bound of an operator that is written without one. */
  public static final Bound NONE = new Bound(0, ENDLESS);

  /** Checks the ends. */
  public Bound {
    if (from < 0 || from > MAX_FROM) {
      throw new IllegalArgumentException("a bound must start within " + MAX_FROM + " steps");
    }
    if (to > MAX_TO && to != ENDLESS) {
      throw new IllegalArgumentException("a bound must end within " + MAX_TO + " steps");
    }
    if (to < from) {
      throw new IllegalArgumentException(
          "this bound starts at step " + from + ", after its end at step " + to);
    }
  }

  /** How many steps lie between the two ends, or {@link #ENDLESS}. */
  public int width() {
    return to == ENDLESS ? ENDLESS : to - from;
  }

  // Written out, since a record's own are bootstrapped at run time, which slows every start.
  @Override
  public boolean equals(Object other) {
    return other instanceof Bound bound && from == bound.from && to == bound.to;
  }

  @Override
  public int hashCode() {
    return 31 * from + to;
  }

  @Override
  public String toString() {
    return equals(NONE) ? "" : "[" + from + ".." + (to == ENDLESS ? "" : to) + "]";
  }
}

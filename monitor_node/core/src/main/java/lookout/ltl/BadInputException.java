package lookout.ltl;

/**
 * Input that cannot be used: why, and how to mend it. Each subclass tells the place its own way.
 */
public abstract class BadInputException extends IllegalArgumentException {
  private final String problem;
  private final String mend;

  /** The message is the three parts in this order. */
  protected BadInputException(String place, String problem, String mend) {
    super(place + ": " + problem + "; " + mend);
    this.problem = problem;
    this.mend = mend;
  }

  /** What is wrong. */
  public final String problem() {
    return problem;
  }

  /** What to do about it. */
  public final String mend() {
    return mend;
  }
}

package lookout.ltl;

/** Input that cannot be used: why, and how to fix it. Each subclass tells the place its own way. */
public abstract class BadInputException extends IllegalArgumentException {
  private final String problem;
  private final String hint;

  /** The message is the three parts in this order. */
  protected BadInputException(String place, String problem, String hint) {
    super(place + ": " + problem + "; " + hint);
    this.problem = problem;
    this.hint = hint;
  }

  /** What is wrong. */
  public final String problem() {
    return problem;
  }

  /** What to do about it. */
  public final String hint() {
    return hint;
  }

  /** The same as {@link #hint}, under its first name. */
  public final String mend() {
    return hint;
  }
}

package lookout.condition;

/** A mistake in a condition: in its syntax, or in what it asks of a message type. */
public final class ConditionException extends RuntimeException {
  private final int column;
  private final String problem;
  private final String mend;

  ConditionException(int index, String problem, String mend) {
    super("column " + (index + 1) + ": " + problem + "; " + mend);
    this.column = index + 1;
    this.problem = problem;
    this.mend = mend;
  }

  /** Where the mistake is in the condition's text, counting from 1. */
  public int column() {
    return column;
  }

  /** What is wrong. */
  public String problem() {
    return problem;
  }

  /** What the user can do about it. */
  public String mend() {
    return mend;
  }
}

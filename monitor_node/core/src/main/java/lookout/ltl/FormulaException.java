package lookout.ltl;

/** A formula that cannot be read: where, why, and how to mend it. */
public final class FormulaException extends IllegalArgumentException {
  private final int column;
  private final String problem;
  private final String mend;

  FormulaException(int offset, String problem, String mend) {
    super("column " + (offset + 1) + ": " + problem + "; " + mend);
    this.column = offset + 1;
    this.problem = problem;
    this.mend = mend;
  }

  /** The place in the formula's text, counting from 1. */
  public int column() {
    return column;
  }

  /** What is wrong. */
  public String problem() {
    return problem;
  }

  /** What to do about it. */
  public String mend() {
    return mend;
  }
}

package lookout.ltl;

/** A formula that cannot be read: where, why, and how to fix it. */
public final class FormulaException extends BadInputException {
  private final int column;

  FormulaException(int offset, String problem, String hint) {
    super("column " + (offset + 1), problem, hint);
    this.column = offset + 1;
  }

  /** The place in the formula's text, counting from 1. */
  public int column() {
    return column;
  }
}

package lookout.hoa;

/** An automaton that cannot be read, or that uses a part of HOA which is not supported. */
public final class HoaException extends IllegalArgumentException {
  private final int line;
  private final String problem;
  private final String mend;

  HoaException(int line, String problem, String mend) {
    super("line " + line + ": " + problem + "; " + mend);
    this.line = line;
    this.problem = problem;
    this.mend = mend;
  }

  /** The line of the automaton's text, counting from 1. */
  public int line() {
    return line;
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

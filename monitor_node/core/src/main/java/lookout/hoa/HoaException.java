package lookout.hoa;

import lookout.ltl.BadInputException;

/** An automaton that cannot be read, or that uses a part of HOA which is not supported. */
public final class HoaException extends BadInputException {
  private final int line;

  HoaException(int line, String problem, String hint) {
    super("line " + line, problem, hint);
    this.line = line;
  }

  /** The line of the automaton's text, counting from 1. */
  public int line() {
    return line;
  }
}

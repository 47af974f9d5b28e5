package lookout.msg;

/** A message type whose definition is missing or cannot be read. */
public final class DefinitionException extends RuntimeException {
  private final String problem;
  private final String mend;

  DefinitionException(String problem, String mend) {
    super(problem + "; " + mend);
    this.problem = problem;
    this.mend = mend;
  }

  /** What is wrong, with the file and line of the definition if there is one. */
  public String problem() {
    return problem;
  }

  /** What the user can do about it. */
  public String mend() {
    return mend;
  }

  /** The same fault, placed at a line of a definition. */
  DefinitionException at(String origin, int line) {
    return new DefinitionException(origin + ", line " + line + ": " + problem, mend);
  }

  /** Quotes a piece of a definition, cut short so that a damaged one cannot flood the terminal. */
  static String quote(String text) {
    String shown = text.length() > 60 ? text.substring(0, 60) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cntrl}", "?") + "'";
  }
}

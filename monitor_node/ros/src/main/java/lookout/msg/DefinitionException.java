package lookout.msg;

/** A message type whose definition is missing or cannot be read. */
public final class DefinitionException extends RuntimeException {
  private final String problem;
  private final String hint;

  DefinitionException(String problem, String hint) {
    super(problem + "; " + hint);
    this.problem = problem;
    this.hint = hint;
  }

  /** What is wrong, with the file and line of the definition if there is one. */
  public String problem() {
    return problem;
  }

  /** What the user can do about it. */
  public String hint() {
    return hint;
  }

  /** The same fault, placed at a line of a definition. */
  DefinitionException at(String origin, int line) {
    return new DefinitionException(origin + ", line " + line + ": " + problem, hint);
  }

  /** Quotes a piece of a definition, cut short so that a damaged one cannot flood the terminal. */
  static String quote(String text) {
    String shown = text.length() > 60 ? text.substring(0, 60) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cntrl}", "?") + "'";
  }
}

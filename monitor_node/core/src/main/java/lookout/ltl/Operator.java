package lookout.ltl;

/** The operators of a formula. {@code Z f} is read as {@code !Y!f}, {@code X[n]} as a bounded F. */
public enum Operator {
  NOT("!", 1, Tense.PRESENT),
  AND("&", 2, Tense.PRESENT),
  OR("|", 2, Tense.PRESENT),
  IMPLIES("->", 2, Tense.PRESENT),
  IFF("<->", 2, Tense.PRESENT),
  XOR("xor", 2, Tense.PRESENT),
  NEXT("X", 1, Tense.FUTURE),
  FINALLY("F", 1, Tense.FUTURE),
  GLOBALLY("G", 1, Tense.FUTURE),
  UNTIL("U", 2, Tense.FUTURE),
  RELEASE("R", 2, Tense.FUTURE),
  WEAK_UNTIL("W", 2, Tense.FUTURE),
  STRONG_RELEASE("M", 2, Tense.FUTURE),
  YESTERDAY("Y", 1, Tense.PAST),
  ONCE("O", 1, Tense.PAST),
  HISTORICALLY("H", 1, Tense.PAST),
  SINCE("S", 2, Tense.PAST);

  private enum Tense {
    PAST,
    PRESENT,
    FUTURE
  }

  private final String symbol;
  private final int arity;
  private final Tense tense;

  Operator(String symbol, int arity, Tense tense) {
    this.symbol = symbol;
    this.arity = arity;
    this.tense = tense;
  }

  /** How the operator is written. */
  public String symbol() {
    return symbol;
  }

  /** Whether it looks at later steps. */
  public boolean isFuture() {
    return tense == Tense.FUTURE;
  }

  /** Whether it looks at earlier steps. */
  public boolean isPast() {
    return tense == Tense.PAST;
  }

  int arity() {
    return arity;
  }

  boolean isChain() {
    return this == AND || this == OR;
  }

  boolean takesBound() {
    return switch (this) {
      case FINALLY, GLOBALLY, UNTIL, ONCE, HISTORICALLY, SINCE -> true;
      default -> false;
    };
  }
}

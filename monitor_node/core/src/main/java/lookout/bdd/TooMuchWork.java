package lookout.bdd;

/** A computation passed its allowance of work or memory. What was built before it stays valid. */
public final class TooMuchWork extends RuntimeException {
  /** Has no stack trace, since a hard formula may throw one at every step. */
  public TooMuchWork() {
    super("past the engine's limit of work", null, false, false);
  }
}

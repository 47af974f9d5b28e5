package lookout.cdr;

/** A payload that is not a message of the type that it was read as. */
public final class CdrException extends RuntimeException {
  CdrException(String problem) {
    super(problem);
  }
}

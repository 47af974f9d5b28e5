package lookout.bus;

/** The client library cannot carry a message type, since its package is not built or sourced. */
public final class MissingTypeException extends BusException {
  private final String type;

  public MissingTypeException(String type, String message) {
    super(message);
    this.type = type;
  }

  public String type() {
    return type;
  }
}

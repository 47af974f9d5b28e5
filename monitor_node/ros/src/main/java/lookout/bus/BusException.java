package lookout.bus;

/** A fault that the user can fix, such as no ROS 2 or a bad name. The message says how. */
public class BusException extends RuntimeException {
  public BusException(String message) {
    super(message);
  }

  public BusException(String message, Throwable cause) {
    super(message, cause);
  }
}

package lookout.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import lookout.bus.BusException;
import lookout.input.InputException;

/** Tells the user of a failure, and picks its exit status. */
final class Failures {
  /** The system property that {@code --debug} sets. */
  static final String DEBUG = "lookout.debug";

  private Failures() {}

  /** Writes the failure to standard error, with its stack trace only under {@code --debug}. */
  static int report(Throwable failure) {
    if (failure instanceof StandardOutput.ReaderGone) {
      return ExitStatus.READER_GONE;
    }
    System.err.println("error: " + describe(failure));
    if (Boolean.getBoolean(DEBUG)) {
      failure.printStackTrace(System.err);
    }
    return isUsersToFix(failure) ? ExitStatus.BAD_INPUT : ExitStatus.FAILED;
  }

  /** The bus fails when ROS 2 is not sourced, or its settings or arguments are wrong. */
  private static boolean isUsersToFix(Throwable failure) {
    return failure instanceof InputException || failure instanceof BusException;
  }

  private static String describe(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "Lookout ran out of memory\n  give it more, as with LOOKOUT_JAVA_OPTS=-Xmx1g";
    }
    String message = failure.getMessage();
    if (message != null
        && (isUsersToFix(failure)
            || failure instanceof UncheckedIOException
            || failure instanceof IOException)) {
      return message;
    }
    return (message == null ? failure.toString() : message)
        + "\n  run it again with --debug to see where it failed";
  }
}

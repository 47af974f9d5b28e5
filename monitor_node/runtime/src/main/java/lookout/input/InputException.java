package lookout.input;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;

/** A mistake in what the user gave. The command line prints its message and exits with 2. */
public final class InputException extends RuntimeException {
  private final transient Place place;
  private final String problem;
  private final String hint;

  /**
   * Describes a mistake. Both texts start in lower case and have no full stop.
   *
   * @param problem what is wrong, such as "there is no key 'budjet'"
   * @param hint what to do about it, such as "did you mean 'budget'?"
   */
  public InputException(Place place, String problem, String hint) {
    this(place, problem, hint, null);
  }

  /** The same, with the failure that {@code --debug} shows. */
  public InputException(Place place, String problem, String hint, @Nullable Throwable cause) {
    super(place + ": " + problem + (hint.isEmpty() ? "" : "\n  " + hint), cause);
    this.place = place;
    this.problem = problem;
    this.hint = hint;
  }

  /** Says why a file could not be opened or read. */
  public static InputException unreadable(Place place, IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return new InputException(place, "there is no such file", "check the path", cause);
    }
    if (cause instanceof AccessDeniedException) {
      return new InputException(
          place, "permission to read it was denied", "check the file's owner and mode", cause);
    }
    return new InputException(
        place, "it cannot be read: " + reason(cause), "check the path and the disk", cause);
  }

  /** Why a file operation failed, in a few words. */
  public static String reason(IOException cause) {
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        cause instanceof FileSystemException failure ? failure.getReason() : cause.getMessage();
    return reason == null ? cause.getClass().getSimpleName() : reason;
  }

  /** Where the mistake is. */
  public Place place() {
    return place;
  }

  /** What is wrong. */
  public String problem() {
    return problem;
  }

  /** What to do about it. */
  public String hint() {
    return hint;
  }
}

package lookout.bag.storage;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A bag cannot be read, or cannot be read any further. */
public final class BagException extends RuntimeException {
  private final transient Path file;
  private final String problem;
  private final String hint;

  public BagException(Path file, String problem, String hint) {
    super(file + ": " + problem + "; " + hint);
    this.file = file;
    this.problem = problem;
    this.hint = hint;
  }

  public static BagException unreadable(Path file, IOException cause) {
    String reason = cause.getMessage();
    if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (cause instanceof NoSuchFileException) {
      reason = "it does not exist";
    }
    BagException failure =
        new BagException(file, "cannot be read: " + reason, "check the path and its permissions");
    failure.initCause(cause);
    return failure;
  }

  public static BagException damaged(Path file, String what) {
    return new BagException(
        file, "the file is damaged: " + what, "fetch it again from where it was recorded");
  }

  public static BagException cutShort(Path file, long size) {
    return new BagException(
        file,
        "the file is cut short after " + size + " bytes",
        "if a copy was interrupted, copy it again; if the recorder was killed, the rest is lost");
  }

  /** Returns the file or folder at fault. */
  public Path file() {
    return file;
  }

  /** Says what is wrong. */
  public String problem() {
    return problem;
  }

  /** Says what the user can do about it. */
  public String hint() {
    return hint;
  }
}

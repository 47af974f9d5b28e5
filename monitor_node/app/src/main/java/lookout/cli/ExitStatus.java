package lookout.cli;

/** The statuses that the program exits with. */
public final class ExitStatus {
  public static final int OK = 0;
  public static final int VIOLATED = 1;
  public static final int BAD_INPUT = 2;
  public static final int FAILED = 3;

  /** As a shell reports Ctrl-C: the input was not read to its end, so this is no pass. */
  public static final int INTERRUPTED = 130;

  /** As a shell reports a closed pipe, and no pass for the same reason. */
  public static final int READER_GONE = 141;

  private ExitStatus() {}
}

package lookout.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Standard output whose failures are unchecked, so that {@code System.out} cannot swallow them. */
final class StandardOutput extends OutputStream {
  /** Whoever read the output has closed it, as {@code head} does. */
  static final class ReaderGone extends RuntimeException {
    ReaderGone(IOException cause) {
      super("the reader of standard output has gone", cause);
    }
  }

  private static final int FILE_TYPE = 0xF000;
  private static final int PIPE = 0x1000;
  private static final int SOCKET = 0xC000;

  private final FileOutputStream out = new FileOutputStream(FileDescriptor.out);

  @Override
  public void write(int b) {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      throw isPipe()
          ? new ReaderGone(e)
          : new UncheckedIOException("standard output could not be written: " + e.getMessage(), e);
    }
  }

  /** The exception's text is in the user's language, so the kind of file is asked instead. */
  private static boolean isPipe() {
    try {
      int type = (Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE;
      return type == PIPE || type == SOCKET;
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }
}

package lookout.input;

import java.nio.file.Path;

/**
 * Where something was written.
 *
 * @param file a file's name as the user gave it, or a command-line option
 * @param line counted from 1, or 0 for the file as a whole
 */
public record Place(String file, long line) {
  /** A file as a whole. */
  public static Place of(Path file) {
    return of(file.toString());
  }

  /** A file, a stream or an option as a whole. */
  public static Place of(String name) {
    return new Place(name, 0);
  }

  /** A line of the same file. */
  public Place atLine(long number) {
    return new Place(file, number);
  }

  /** As editors and terminals link it: {@code spec.yaml:12}. */
  @Override
  public String toString() {
    return line > 0 ? file + ":" + line : file;
  }
}

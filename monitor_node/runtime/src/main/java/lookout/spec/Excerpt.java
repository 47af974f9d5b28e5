package lookout.spec;

import lookout.input.InputException;
import lookout.input.Place;
import lookout.text.Spelling;

/** Shows a mistake in a formula or a condition, with a caret under it. */
final class Excerpt {
  private static final int REACH = 45;

  private Excerpt() {}

  /** The error for a mistake at {@code column}, counted from 1, of {@code text}. */
  static InputException mistake(
      Place place, String text, int column, String problem, String hint, Throwable cause) {
    String line = text.replace('\n', ' ').replace('\t', ' ');
    int at = Math.max(0, Math.min(column - 1, line.length()));
    int from = Math.max(0, at - REACH);
    int to = Math.min(line.length(), at + REACH);
    String before = (from > 0 ? "..." : "") + Spelling.printable(line.substring(from, at));
    String after = Spelling.printable(line.substring(at, to)) + (to < line.length() ? "..." : "");
    String caret = " ".repeat(before.codePointCount(0, before.length())) + "^";
    return new InputException(
        place, problem + "\n    " + before + after + "\n    " + caret, hint, cause);
  }
}

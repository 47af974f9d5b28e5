package lookout.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import lookout.input.InputException;
import lookout.input.Place;
import org.jspecify.annotations.Nullable;

/** Rows as text, for the header and for any row that is out of the ordinary. */
final class Rows {
  private Rows() {}

  /** The text of the row that starts on the present line, which may take further lines. */
  static String read(Lines lines, char separator) throws IOException {
    Place start = lines.place();
    StringBuilder row = new StringBuilder(text(lines));
    for (boolean continued = false; endsInQuotes(lines, separator, continued); continued = true) {
      if (row.length() > Lines.LONGEST || !lines.next()) {
        throw new InputException(
            start, "a quote that opens here is never closed", "close it, or remove it");
      }
      row.append('\n').append(text(lines));
    }
    return row.toString();
  }

  /** The present line. */
  static String text(Lines lines) {
    return new String(lines.bytes(), lines.start(), lines.end() - lines.start(), UTF_8);
  }

  /** The cells of a row without their quotes, or null if one goes on after its closing quote. */
  static @Nullable List<String> split(String row, char separator) {
    byte[] bytes = row.getBytes(UTF_8);
    CellScanner cell = new CellScanner(separator);
    List<String> cells = new ArrayList<>();
    int at = -1;
    while (at < bytes.length) {
      at = cell.scan(bytes, at + 1, bytes.length);
      if (cell.isOverrun()) {
        return null;
      }
      cells.add(cell.text(bytes));
    }
    return cells;
  }

  /** Whether the present line ends inside a quoted cell. */
  static boolean endsInQuotes(Lines lines, char separator, boolean startsInQuotes) {
    CellScanner cell = new CellScanner(separator);
    int end = lines.end();
    int at =
        startsInQuotes ? cell.scanInQuotes(lines.bytes(), lines.start(), end) : lines.start() - 1;
    while (at < end) {
      at = cell.scan(lines.bytes(), at + 1, end);
    }
    return cell.isUnclosed();
  }
}

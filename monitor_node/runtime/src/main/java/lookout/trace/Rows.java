package lookout.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.util.List;
import lookout.input.InputException;
import lookout.input.Place;

/**
 * Splits the rows of a table by the full rules of CSV, quotes and line breaks in cells included.
 */
final class Rows {
  private Rows() {}

  /** The text of the row that starts on the present line, which may take further lines. */
  static String read(Lines lines, char separator) throws IOException {
    Place start = lines.place();
    String line = text(lines);
    if (!endsInQuotes(line, separator, false)) {
      return line;
    }
    StringBuilder row = new StringBuilder(line);
    do {
      if (row.length() > Lines.LONGEST || !lines.next()) {
        throw new InputException(
            start, "a quote that opens here is never closed", "close it, or remove it");
      }
      line = text(lines);
      row.append('\n').append(line);
    } while (endsInQuotes(line, separator, true));
    return row.toString();
  }

  /** The present line. Bytes that are not UTF-8 do no harm in a column that is ignored. */
  static String text(Lines lines) {
    return new String(lines.bytes(), lines.start(), lines.end() - lines.start(), UTF_8);
  }

  /** The cells of a row, without their quotes. */
  static List<String> split(String row, char separator) throws CsvParseException {
    if (row.indexOf('"') < 0) {
      return List.of(row.split(separator == '|' ? "\\|" : String.valueOf(separator), -1));
    }
    return CsvReader.builder()
        .fieldSeparator(separator)
        .trimWhitespacesAroundQuotes(separator != '\t')
        .ofSingleCsvRecord(row)
        .getFields();
  }

  /** A quote opens a cell only at its start: one in the middle is an inch mark. */
  static boolean endsInQuotes(String line, char separator, boolean startsInQuotes) {
    boolean inQuotes = startsInQuotes;
    boolean mayOpen = !startsInQuotes;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (c == '"' && (inQuotes || mayOpen)) {
        inQuotes = !inQuotes;
        mayOpen = true;
      } else if (!inQuotes) {
        mayOpen = c == separator || (mayOpen && c == ' ');
      }
    }
    return inQuotes;
  }
}

package lookout.output;

import java.util.ArrayList;
import java.util.List;

/** Rows of text with their columns lined up. */
public final class Table {
  private static final int WIDEST_PADDING = 48;

  private final List<String[]> rows = new ArrayList<>();

  /** A table with these headings. */
  public Table(String... headings) {
    rows.add(headings);
  }

  /** Adds a row with a cell for each heading. */
  public void row(String... cells) {
    rows.add(cells);
  }

  /** Whether it has only its headings. */
  public boolean isEmpty() {
    return rows.size() == 1;
  }

  /** The lines, each indented by two spaces and ended. */
  @Override
  public String toString() {
    int[] widths = new int[rows.get(0).length];
    for (String[] row : rows) {
      for (int column = 0; column < row.length; column++) {
        widths[column] = Math.max(widths[column], Math.min(row[column].length(), WIDEST_PADDING));
      }
    }
    StringBuilder text = new StringBuilder();
    for (String[] row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < row.length; column++) {
        int padding = Math.max(0, widths[column] - row[column].length());
        line.append("  ").append(row[column]).append(" ".repeat(padding));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}

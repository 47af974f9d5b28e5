package lookout.bag.sqlite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a table of an SQLite database starts, and the names of its columns. */
record SqliteTable(int root, List<String> columns) {
  private static final SqliteTable SCHEMA =
      new SqliteTable(SqliteFile.SCHEMA_ROOT, List.of("type", "name", "table", "root", "sql"));

  /** The first name after the opening bracket and after each comma, which rosbag2 never nests. */
  private static final Pattern COLUMN = Pattern.compile("(?:^[^(]*+\\(|,)\\s*+[\"'`\\[]?+(\\w++)");

  /** Finds those of the named tables that exist. */
  static Map<String, SqliteTable> find(SqliteFile file, Set<String> names) {
    Map<String, SqliteTable> tables = new HashMap<>();
    SCHEMA.forEachRow(
        file,
        row -> {
          if (row.text(0).equals("table") && names.contains(row.text(1))) {
            List<String> columns = new ArrayList<>();
            Matcher column = COLUMN.matcher(row.text(4));
            while (column.find() && columns.size() < SqliteRow.MAX_COLUMNS) {
              columns.add(column.group(1).toLowerCase(Locale.ROOT));
            }
            tables.put(row.text(1), new SqliteTable((int) row.integer(3), columns));
          }
        });
    return tables;
  }

  /** Returns the place of a column, or -1. */
  int column(String name) {
    return columns.indexOf(name);
  }

  void forEachRow(SqliteFile file, Consumer<SqliteRow> visitor) {
    SqliteRow row = new SqliteRow(file);
    byte[] page = new byte[file.pageSize];
    file.forEachLeaves(
        root,
        leaves -> {
          for (int leaf : leaves) {
            file.page(leaf).get(page);
            file.forEachCell(
                leaf,
                page,
                0,
                cell -> {
                  row.moveTo(page, cell);
                  visitor.accept(row);
                });
          }
        });
  }
}

package lookout.bag;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** One rosbag2 database. The payloads of topics that are not chosen are never fetched. */
final class SqliteStorage implements Storage {
  /** How many rows are looked at to see whether time goes back. */
  private static final int SAMPLES = 4096;

  private final SqliteFile file;
  private final Map<Integer, Topic> topics;
  private final TimeRange times = new TimeRange();
  private boolean indexed;
  private long soundRows;
  private @Nullable BagException damage;

  SqliteStorage(SqliteFile file) {
    this.file = file;
    try (Connection connection = file.connect();
        Statement statement = connection.createStatement()) {
      topics = SqliteTopics.read(file.name(), statement);
      indexed = !file.isCutShort() && readTimesFromIndex(statement);
      if (!indexed) {
        survey(statement);
      }
    } catch (SQLException e) {
      throw file.failure(e);
    }
  }

  private boolean readTimesFromIndex(Statement statement) {
    String end = "SELECT timestamp FROM messages INDEXED BY timestamp_idx ORDER BY timestamp ";
    try (ResultSet ends =
        statement.executeQuery("SELECT (" + end + "LIMIT 1), (" + end + "DESC LIMIT 1)")) {
      if (ends.next() && ends.getObject(1) != null) {
        times.include(ends.getLong(1));
        times.include(ends.getLong(2));
      }
      return true;
    } catch (SQLException absentOrDamaged) {
      return false;
    }
  }

  /** Goes through the rows to find their times, and how far they can be read. */
  private void survey(Statement statement) {
    try (ResultSet rows = statement.executeQuery("SELECT timestamp FROM messages NOT INDEXED")) {
      while (rows.next()) {
        times.include(rows.getLong(1));
        soundRows++;
      }
      damage = file.isCutShort() ? file.cut() : null;
    } catch (SQLException e) {
      damage = file.failure(e);
    }
  }

  @Override
  public Map<Integer, Topic> topics() {
    return topics;
  }

  @Override
  public TimeRange times() {
    return times;
  }

  @Override
  public @Nullable BagException damage() {
    return damage;
  }

  @Override
  public Map<Integer, Long> counts() {
    Map<Integer, Long> counts = new HashMap<>();
    try (Connection connection = file.connect();
        Statement statement = connection.createStatement();
        ResultSet rows =
            statement.executeQuery(
                "SELECT topic_id, count(*) FROM " + soundRows() + " GROUP BY topic_id")) {
      while (rows.next()) {
        counts.put(rows.getInt(1), rows.getLong(2));
      }
    } catch (SQLException e) {
      throw file.failure(e);
    }
    return counts;
  }

  @Override
  public Messages read(int[] selection, long from, long to) {
    String filter = chosen(selection);
    if (from > Long.MIN_VALUE || to < Long.MAX_VALUE) {
      filter += " AND id >= " + from + " AND id < " + to;
    } else if (indexed) {
      return new SqliteMessages(
          file,
          "SELECT id, topic_id, timestamp, data FROM messages INDEXED BY timestamp_idx WHERE "
              + filter
              + " ORDER BY timestamp, id",
          selection);
    }
    // Only the keys are sorted, so that the payloads need not pass through the sorter.
    return new SqliteMessages(
        file,
        "SELECT id, topic_id, timestamp, data FROM (SELECT id AS wanted FROM "
            + soundRows()
            + " WHERE "
            + filter
            + " ORDER BY timestamp, id LIMIT -1) CROSS JOIN messages ON id = wanted",
        selection);
  }

  @Override
  public boolean mayGoBack(int[] selection, long tolerance) {
    if (!indexed) {
      return true;
    }
    try (Connection connection = file.connect();
        PreparedStatement query =
            connection.prepareStatement(
                """
                WITH RECURSIVE
                  ends(low, high) AS
                    (SELECT (SELECT min(id) FROM messages), (SELECT max(id) FROM messages)),
                  sample(at) AS (
                    SELECT low FROM ends UNION ALL
                    SELECT min(high, at + 1 + (high - low) / ?1) FROM sample, ends WHERE at < high
                    LIMIT ?1 + 2)
                SELECT (SELECT timestamp FROM messages WHERE id >= at ORDER BY id LIMIT 1)
                FROM sample
                """)) {
      query.setInt(1, SAMPLES);
      try (ResultSet rows = query.executeQuery()) {
        long latest = 0;
        while (rows.next()) {
          long time = rows.getLong(1);
          if (latest - time > tolerance) {
            return true;
          }
          latest = Math.max(latest, time);
        }
        return false;
      }
    } catch (SQLException e) {
      throw file.failure(e);
    }
  }

  @Override
  public void scan(int[] selection, Visitor visitor) {
    String query =
        "SELECT id, topic_id, timestamp FROM " + soundRows() + " WHERE " + chosen(selection);
    try (Messages rows = new SqliteMessages(file, query, selection)) {
      while (rows.next()) {
        visitor.visit(rows.topic, rows.time, rows.position, false);
      }
    }
  }

  /** Names the rows in the order of writing, stopping before any damage. */
  private String soundRows() {
    if (damage == null) {
      return "messages NOT INDEXED";
    }
    // A bound on the id would make SQLite step onto the first unreadable row to test it.
    return "(SELECT id, topic_id, timestamp FROM messages NOT INDEXED LIMIT " + soundRows + ")";
  }

  private static String chosen(int[] selection) {
    StringJoiner ids = new StringJoiner(", ", "topic_id IN (", ")");
    for (int id = 0; id < selection.length; id++) {
      if (selection[id] != UNUSED) {
        ids.add(Integer.toString(id));
      }
    }
    return ids.toString();
  }
}

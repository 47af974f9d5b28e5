package lookout.bag.sqlite;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;
import lookout.bag.storage.BagException;
import lookout.bag.storage.Scratch;
import org.sqlite.JDBC;

/**
 * The write-ahead log or rollback journal that a killed recorder leaves beside a database. SQLite
 * applies them by writing, so it is given a copy.
 */
public final class SideFiles {
  private SideFiles() {}

  /** Returns a database that needs no side files: the one given, if it has none. */
  public static Path applied(Path database, Scratch scratch) {
    List<String> suffixes =
        List.of("-wal", "-journal").stream()
            .filter(suffix -> beside(database, suffix).toFile().length() > 0)
            .toList();
    if (suffixes.isEmpty()) {
      return database;
    }
    Path copy = scratch.newPath(database);
    scratch.copy(database, copy);
    for (String suffix : suffixes) {
      scratch.copy(beside(database, suffix), beside(copy, suffix));
    }
    String url = JDBC.PREFIX + copy.toAbsolutePath().toUri().toASCIIString();
    try (Connection connection = JDBC.createConnection(url, new Properties());
        Statement statement = connection.createStatement()) {
      statement.execute("PRAGMA synchronous = OFF");
      statement.execute("PRAGMA journal_mode = DELETE");
    } catch (SQLException e) {
      throw BagException.damaged(database, "its side files cannot be applied: " + e.getMessage());
    }
    return copy;
  }

  private static Path beside(Path file, String suffix) {
    return file.resolveSibling(file.getFileName() + suffix);
  }
}

package lookout.bag;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;
import org.sqlite.JDBC;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteLimits;

/**
 * Opens an SQLite database without ever writing to it or beside it. Even a read-only connection
 * makes or changes side files, so the database is opened as immutable, and one that must first be
 * brought up to date from its side files is copied.
 */
final class SqliteFile {
  private static final int HEADER_BYTES = 100;
  private static final List<String> SIDE_FILES = List.of("-wal", "-journal");

  private final Path name;
  private final long size;
  private final Path database;
  private final boolean cutShort;

  SqliteFile(Path name, Path content, Scratch scratch) {
    this.name = name;
    long pageSize;
    long declaredSize;
    try (DataFile file = new DataFile(name, content)) {
      size = file.size();
      if (size < HEADER_BYTES) {
        throw BagException.cutShort(name, size);
      }
      ByteBuffer header = file.view(0, HEADER_BYTES).order(ByteOrder.BIG_ENDIAN);
      pageSize = header.getChar(16) <= 1 ? 65_536 : header.getChar(16);
      boolean pageCountIsValid = header.getInt(24) == header.getInt(92);
      declaredSize = pageCountIsValid ? pageSize * Integer.toUnsignedLong(header.getInt(28)) : 0;
    }
    // SQLite would fill up half a page with zeros, and pass them off as data.
    long wholePages = size - size % pageSize;
    List<String> sideFiles =
        SIDE_FILES.stream()
            .filter(suffix -> beside(content, suffix).toFile().length() > 0)
            .toList();
    cutShort = wholePages < size || (size < declaredSize && sideFiles.isEmpty());
    if (sideFiles.isEmpty() && wholePages == size) {
      database = content;
      return;
    }
    database = scratch.newPath(name);
    scratch.copy(content, wholePages, database);
    for (String suffix : sideFiles) {
      scratch.copy(beside(content, suffix), Long.MAX_VALUE, beside(database, suffix));
    }
    if (!sideFiles.isEmpty()) {
      absorbSideFiles();
    }
  }

  private static Path beside(Path file, String suffix) {
    return file.resolveSibling(file.getFileName() + suffix);
  }

  /** Rolls back an unfinished transaction and moves the write-ahead log into the copy. */
  private void absorbSideFiles() {
    try (SQLiteConnection connection = open("mode=rw");
        Statement statement = connection.createStatement()) {
      statement.execute("PRAGMA synchronous = OFF");
      statement.execute("PRAGMA journal_mode = DELETE");
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  Path name() {
    return name;
  }

  boolean isCutShort() {
    return cutShort;
  }

  SQLiteConnection connect() throws SQLException {
    SQLiteConnection connection = open("mode=ro&immutable=1");
    try (Statement statement = connection.createStatement()) {
      connection.setLimit(SQLiteLimits.SQLITE_LIMIT_LENGTH, BagLimits.MESSAGE_BYTES);
      if (cutShort) {
        // Despite its name, this is what lets SQLite read a file shorter than its header says.
        statement.execute("PRAGMA writable_schema = ON");
      }
      return connection;
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
  }

  private SQLiteConnection open(String options) throws SQLException {
    String url = JDBC.PREFIX + database.toAbsolutePath().toUri().toASCIIString() + "?" + options;
    return JDBC.createConnection(url, new Properties());
  }

  BagException failure(SQLException cause) {
    BagException failure;
    if (cause.getErrorCode() == SQLiteErrorCode.SQLITE_TOOBIG.code) {
      failure = BagLimits.messageTooLarge(name, "a message");
    } else if (cutShort) {
      failure = cut();
    } else {
      failure = BagException.damaged(name, String.valueOf(cause.getMessage()));
    }
    failure.initCause(cause);
    return failure;
  }

  BagException cut() {
    return BagException.cutShort(name, size);
  }
}

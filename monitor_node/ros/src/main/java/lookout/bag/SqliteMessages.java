package lookout.bag;

import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;

/** The rows of a query for id, topic id, timestamp and data, on a connection of their own. */
final class SqliteMessages extends Messages {
  private final SqliteFile file;
  private final int[] selection;
  private final Connection connection;
  private final ResultSet rows;

  SqliteMessages(SqliteFile file, String query, int[] selection) {
    this.file = file;
    this.selection = selection;
    try {
      connection = file.connect();
      try {
        rows = connection.createStatement().executeQuery(query);
      } catch (SQLException e) {
        connection.close();
        throw e;
      }
    } catch (SQLException e) {
      throw file.failure(e);
    }
  }

  @Override
  boolean next() {
    try {
      if (!rows.next()) {
        return false;
      }
      position = rows.getLong(1);
      topic = Storage.select(selection, rows.getLong(2));
      time = rows.getLong(3);
    } catch (SQLException e) {
      throw file.failure(e);
    }
    if (time < 0 || topic == Storage.UNUSED) {
      throw BagException.damaged(
          file.name(), "message " + position + " has no valid time or topic");
    }
    return true;
  }

  @Override
  ByteBuffer payload() {
    try {
      byte[] data = rows.getBytes(4);
      return ByteBuffer.wrap(data == null ? new byte[0] : data);
    } catch (SQLException e) {
      throw file.failure(e);
    }
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw file.failure(e);
    }
  }
}

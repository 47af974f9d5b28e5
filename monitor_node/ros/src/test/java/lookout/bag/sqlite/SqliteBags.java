package lookout.bag.sqlite;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.function.UnaryOperator;
import lookout.bag.Recorded;

/** Writes databases with the tables of rosbag2. */
public final class SqliteBags {
  private SqliteBags() {}

  public static Connection create(Path file, boolean indexed) throws SQLException {
    Connection db = DriverManager.getConnection("jdbc:sqlite:" + file.toUri().toASCIIString());
    execute(
        db,
        "PRAGMA synchronous = OFF",
        "CREATE TABLE topics(id INTEGER PRIMARY KEY, name TEXT, type TEXT,"
            + " serialization_format TEXT, offered_qos_profiles TEXT)",
        "CREATE TABLE message_definitions(id INTEGER PRIMARY KEY, topic_type TEXT, encoding TEXT,"
            + " encoded_message_definition TEXT)",
        "CREATE TABLE messages(id INTEGER PRIMARY KEY, topic_id INTEGER, timestamp INTEGER,"
            + " data BLOB)",
        "INSERT INTO message_definitions VALUES (1, '%s', 'ros2msg', '%s')"
            .formatted(Recorded.TYPE, Recorded.DEFINITION));
    for (String topic : Recorded.TOPICS) {
      execute(
          db,
          "INSERT INTO topics VALUES (NULL, '%s', '%s', 'cdr', '- durability: %s')"
              .formatted(topic, Recorded.TYPE, topic.equals("/b") ? 1 : 2));
    }
    if (indexed) {
      execute(db, "CREATE INDEX timestamp_idx ON messages (timestamp ASC)");
    }
    return db;
  }

  public static void write(Path file, boolean indexed, List<Recorded> messages)
      throws SQLException {
    try (Connection db = create(file, indexed)) {
      insert(db, messages, UnaryOperator.identity());
    }
  }

  public static void insert(Connection db, List<Recorded> messages, UnaryOperator<byte[]> packer)
      throws SQLException {
    db.setAutoCommit(false);
    try (PreparedStatement row = db.prepareStatement("INSERT INTO messages VALUES (NULL,?,?,?)")) {
      for (Recorded message : messages) {
        row.setInt(1, message.id());
        row.setLong(2, message.time());
        row.setBytes(3, packer.apply(message.payload()));
        row.executeUpdate();
      }
    }
    db.setAutoCommit(true);
  }

  static void execute(Connection db, String... commands) throws SQLException {
    try (Statement statement = db.createStatement()) {
      for (String command : commands) {
        statement.execute(command);
      }
    }
  }
}

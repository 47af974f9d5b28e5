package lookout.bag;

import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Reads the topics of a rosbag2 database, whose tables gained columns from release to release. */
final class SqliteTopics {
  private record Definition(String encoding, String text) {}

  private static final Definition NONE = new Definition("", "");
  private static final String EVENT_SUFFIX = "_Event";

  private final Path file;
  private final Statement statement;
  private long textLength;

  private SqliteTopics(Path file, Statement statement) {
    this.file = file;
    this.statement = statement;
  }

  static Map<Integer, Topic> read(Path file, Statement statement) throws SQLException {
    SqliteTopics reader = new SqliteTopics(file, statement);
    // A view of the same name would not do: it could compute for ever.
    Set<String> tables =
        reader.names("SELECT name FROM sqlite_master WHERE type = 'table' AND rootpage > 0");
    if (!tables.contains("topics") || !tables.contains("messages")) {
      throw new BagException(
          file,
          "it is an SQLite database without the tables 'topics' and 'messages'",
          "give a bag that `ros2 bag record` wrote");
    }
    return reader.topics(tables.contains("message_definitions") ? reader.definitions() : Map.of());
  }

  private Map<Integer, Topic> topics(Map<String, Definition> definitions) throws SQLException {
    Set<String> columns = names("SELECT name FROM pragma_table_info('topics')");
    String format = columns.contains("serialization_format") ? "serialization_format" : "'cdr'";
    String qos = columns.contains(Mcap.QOS_KEY) ? Mcap.QOS_KEY : "''";
    Map<Integer, Topic> topics = new TreeMap<>();
    try (ResultSet rows =
        statement.executeQuery("SELECT id, name, type, " + format + ", " + qos + " FROM topics")) {
      while (rows.next()) {
        long id = rows.getLong(1);
        if (id < 0 || id > BagLimits.TOPIC_ID) {
          throw new BagException(
              file,
              "a topic has the number " + id + ", outside 0 to " + BagLimits.TOPIC_ID,
              "write the bag again with `ros2 bag convert`");
        }
        String type = text(rows, 3);
        Definition definition = definitionOf(type, definitions);
        boolean latched = OfferedQos.isLatched(text(rows, 5));
        topics.put(
            (int) id,
            new Topic(
                text(rows, 2), type, text(rows, 4), definition.text, definition.encoding, latched));
      }
    }
    return topics;
  }

  /** A service's events are filed under the name of the service. */
  private static Definition definitionOf(String type, Map<String, Definition> definitions) {
    if (!definitions.containsKey(type) && type.endsWith(EVENT_SUFFIX)) {
      String service = type.substring(0, type.length() - EVENT_SUFFIX.length());
      return definitions.getOrDefault(service, NONE);
    }
    return definitions.getOrDefault(type, NONE);
  }

  private Map<String, Definition> definitions() throws SQLException {
    Map<String, Definition> definitions = new HashMap<>();
    try (ResultSet rows =
        statement.executeQuery(
            "SELECT topic_type, encoding, encoded_message_definition FROM message_definitions")) {
      while (rows.next()) {
        definitions.putIfAbsent(text(rows, 1), new Definition(text(rows, 2), text(rows, 3)));
      }
    }
    return definitions;
  }

  private Set<String> names(String query) throws SQLException {
    Set<String> names = new HashSet<>();
    try (ResultSet rows = statement.executeQuery(query)) {
      while (rows.next()) {
        names.add(text(rows, 1));
      }
    }
    return names;
  }

  private String text(ResultSet rows, int column) throws SQLException {
    String text = Objects.requireNonNullElse(rows.getString(column), "");
    textLength += text.length();
    if (textLength > BagLimits.DESCRIPTION_BYTES) {
      throw BagLimits.descriptionsTooLarge(file);
    }
    return text;
  }
}

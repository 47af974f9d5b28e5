package lookout.cli;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.function.Consumer;
import lookout.bag.mcap.McapWriter;
import lookout.cdr.Cdr;
import lookout.msg.Definitions;
import lookout.msg.MessageType;

/**
 * Goes once through the usual commands. The start script runs it to learn which classes they load,
 * and archives those so that every later start is quicker.
 */
final class CdsTrainingRun {
  private static final String SPEC =
      """
      properties:
        stops: {ltl: 'G(near -> F[0..1s] !near & O near)', on_final: restart}
      sensors:
        lidar: {atoms: [near], cost: 1}
      budget: 1
      window: 2
      atoms:
        near: {topic: scan, when: min(ranges) < 0.3 or abs(range_min) > 1}
      """;

  private static final String METADATA =
      """
      rosbag2_bagfile_information:
        version: 5
        relative_file_paths:
        - bag.db3
        topics_with_message_count:
        - {topic_metadata: {name: /scan, type: sensor_msgs/msg/LaserScan}, message_count: 1}
      """;

  private static final String TABLES =
      """
      create table topics(id integer primary key, name, type, serialization_format);
      create table messages(id integer primary key, topic_id, timestamp, data);
      insert into topics values (1, '/scan', 'sensor_msgs/msg/LaserScan', 'cdr');
      """;

  private CdsTrainingRun() {}

  /** Trains in the folder that is its one argument. */
  public static void main(String[] arguments) throws IOException, SQLException {
    Main.takeOverStandardStreams();
    train(Path.of(arguments[0]), Main::run);
  }

  /** The database comes last, since writing it takes a native library that may fail to load. */
  static void train(Path folder, Consumer<String[]> run) throws IOException, SQLException {
    String caseStudy = Installation.config("case_study").toString();
    String spec = Files.writeString(folder.resolve("spec.yaml"), SPEC).toString();
    String table = Files.writeString(folder.resolve("trace.csv"), "near\n1\nfalse\n").toString();
    MessageType scan = Definitions.builtIn().get("sensor_msgs/msg/LaserScan");
    run.accept(new String[] {"check", caseStudy + ".yaml", caseStudy + ".txt"});
    run.accept(new String[] {"check", spec, table, table, "--format=jsonl"});
    run.accept(
        new String[] {"replay", spec, writeMcap(folder.resolve("bag.mcap"), scan).toString()});
    run.accept(
        new String[] {"replay", spec, writeDatabase(folder.resolve("bag"), scan).toString()});
  }

  private static Path writeMcap(Path file, MessageType scan) throws IOException {
    try (McapWriter bag = new McapWriter(Files.newOutputStream(file))) {
      int topic = bag.addTopic("/scan", scan.name(), scan.concatenatedText(), true, false);
      bag.write(topic, 1, ByteBuffer.wrap(Cdr.encode(scan, Map.of())));
    }
    return file;
  }

  private static Path writeDatabase(Path bag, MessageType scan) throws IOException, SQLException {
    Files.writeString(Files.createDirectory(bag).resolve("metadata.yaml"), METADATA);
    String address = "jdbc:sqlite:" + bag.resolve("bag.db3").toUri();
    try (Connection sqlite = DriverManager.getConnection(address);
        Statement statement = sqlite.createStatement()) {
      statement.executeUpdate(TABLES);
      try (PreparedStatement insert =
          sqlite.prepareStatement("insert into messages values (1, 1, 1, ?)")) {
        insert.setBytes(1, Cdr.encode(scan, Map.of()));
        insert.executeUpdate();
      }
    }
    return bag;
  }
}

package lookout.cli;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import lookout.bag.McapWriter;
import lookout.cdr.Cdr;
import lookout.input.Installation;
import lookout.msg.Definitions;
import lookout.msg.MessageType;

/**
 * Goes once through the usual commands. The start script runs it to learn which classes they load,
 * and archives those so that every later start is quicker.
 */
final class Rehearsal {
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

  private Rehearsal() {}

  /** Rehearses in the folder that is its one argument. */
  public static void main(String[] arguments) throws IOException, SQLException {
    Path folder = Path.of(arguments[0]);
    String caseStudy = Installation.config("case_study").toString();
    String spec = Files.writeString(folder.resolve("spec.yaml"), SPEC).toString();
    String table = Files.writeString(folder.resolve("trace.csv"), "near\n1\nfalse\n").toString();
    Main.takeOverStandardStreams();
    Main.run("check", caseStudy + ".yaml", caseStudy + ".txt");
    Main.run("check", spec, table, table, "--format=jsonl");
    Main.run("replay", spec, writeBag(folder.resolve("bag.mcap")).toString());
    try (Connection sqlite = DriverManager.getConnection("jdbc:sqlite::memory:");
        Statement statement = sqlite.createStatement();
        ResultSet rows = statement.executeQuery("select 1")) {
      rows.next();
    }
  }

  private static Path writeBag(Path file) throws IOException {
    MessageType scan = Definitions.builtIn().get("sensor_msgs/msg/LaserScan");
    try (McapWriter bag = new McapWriter(Files.newOutputStream(file))) {
      int topic = bag.addTopic("/scan", scan.name(), scan.concatenatedText(), true, false);
      bag.write(topic, 1, ByteBuffer.wrap(Cdr.encode(scan, Map.of())));
    }
    return file;
  }
}

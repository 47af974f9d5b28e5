package lookout.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that the templates show, as plain text that they escape. It is public only because they are
 * compiled into a package of their own.
 */
public record Page(
    String specName,
    String headline,
    String outcome,
    List<Setting> settings,
    List<String> warnings,
    List<String> columns,
    List<Input> inputs,
    List<Section> sections) {

  /** The style sheet. */
  public String style() {
    return resource("report.css");
  }

  /** The script, without which the page lacks only zoom and the cursor. */
  public String script() {
    return resource("report.js");
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A key of the spec. */
  public record Setting(String key, String value) {}

  /** A line of the overview. The anchor is empty if the input has no section. */
  public record Input(
      String source, String anchor, long steps, List<String> outcomes, String result) {}

  /** One segment. */
  public record Section(
      String anchor,
      String title,
      String extent,
      List<String> warnings,
      List<Property> properties,
      Timeline timeline,
      @Nullable Plan plan,
      List<Topic> topics) {}

  /** What became of a property, with the first of its episodes. */
  public record Property(
      String name,
      String description,
      String formula,
      String outcome,
      String counts,
      String verdict,
      String why,
      long episodeCount,
      List<Failure> episodes) {}

  /** An episode. Its step is -1 if it lies in another section. */
  public record Failure(long step, String steps, String found, String stamp, String seen) {}

  /** The chart. Stretches name their words by a place in {@code words}, which '|' parts. */
  public record Timeline(
      long steps,
      String times,
      String words,
      boolean merged,
      List<Tick> ticks,
      List<Group> groups) {}

  /** A mark on the axis. */
  public record Tick(long step, String elapsed) {}

  /** The rows of one kind. */
  public record Group(String title, List<Row> rows) {}

  /** One lane. */
  public record Row(
      String name, String detail, String note, String style, List<Stretch> stretches) {}

  /** Steps that look alike. Only a wide one has a label, and only a cost has a height. */
  public record Stretch(
      long start, long length, String style, int words, String label, int heightPercent) {}

  /** A line of the table of topics. */
  public record Topic(
      String name, String messages, String longestGap, long undecodable, long lost, boolean odd) {}

  /**
   * The map, in pixels. The times are nanoseconds from the start, one for each point of the path.
   */
  public record Plan(
      int width,
      int height,
      int metre,
      String path,
      String times,
      List<Circle> landmarks,
      List<Pin> pins,
      List<Entry> entries) {}

  /** A landmark. */
  public record Circle(String label, int x, int y, int radius) {}

  /** A numbered mark on the path. */
  public record Pin(int number, int x, int y, boolean violation) {}

  /** What happened at a pin. The verdict is empty for an event of the robot's own. */
  public record Entry(int pin, String elapsed, String verdict, String text) {}
}

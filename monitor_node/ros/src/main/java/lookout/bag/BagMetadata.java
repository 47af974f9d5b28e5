package lookout.bag;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import lookout.bag.storage.BagException;
import lookout.bag.storage.BagLimits;
import lookout.bag.storage.OfferedQos;
import lookout.bag.storage.Topic;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.reader.UnicodeReader;
import org.yaml.snakeyaml.resolver.Resolver;

/**
 * What a {@code metadata.yaml} adds to the data files. Its times and its compression mode are not
 * read, since the files tell those more reliably.
 *
 * @param files the data files, as it spells them
 * @param topics by name; they carry no definitions
 * @param counts how many messages it declares for each topic's name
 */
record BagMetadata(List<String> files, Map<String, Topic> topics, Map<String, Long> counts) {
  static final String FILE_NAME = "metadata.yaml";
  static final BagMetadata NONE = new BagMetadata(List.of(), Map.of(), Map.of());

  private static final int NEWEST_VERSION = 9;

  private static final int MAX_BYTES = 3 * BagLimits.MIB;

  /** Each costs some hundred bytes of heap, however short its text. */
  private static final int MAX_YAML_EVENTS = 400_000;

  private static final String DO_WITHOUT = "move it away; the data files are enough for a replay";

  /** Reads the file, or warns and returns {@link #NONE} if it says nothing usable. */
  static BagMetadata read(Path file, Consumer<String> warnings) {
    Node root;
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) > MAX_BYTES) {
        throw BagLimits.tooLarge(file, "its size", MAX_BYTES, DO_WITHOUT);
      }
      LoaderOptions options = new LoaderOptions();
      ParserImpl parser =
          new ParserImpl(new StreamReader(new UnicodeReader(in)), options) {
            private int events;

            @Override
            public Event getEvent() {
              if (++events > MAX_YAML_EVENTS) {
                throw new BagException(
                    file, "it has over " + MAX_YAML_EVENTS + " keys and values", DO_WITHOUT);
              }
              return super.getEvent();
            }
          };
      Node document = new Composer(parser, new Resolver(), options).getSingleNode();
      root = child(document, "rosbag2_bagfile_information");
    } catch (IOException e) {
      throw BagException.unreadable(file, e);
    } catch (YAMLException e) {
      root = null;
    }
    List<String> files = new ArrayList<>();
    for (Node item : items(child(root, "relative_file_paths"))) {
      files.add(text(item));
    }
    refuseOtherPlugins(file, root);
    if (files.isEmpty()) {
      warnings.accept(file + " is unreadable or lists no files; reading the data files beside it");
      return NONE;
    }
    long version = number(child(root, "version"));
    if (version > NEWEST_VERSION) {
      warnings.accept(
          file + " has version " + version + "; reading it as version " + NEWEST_VERSION);
    }
    BagMetadata metadata = new BagMetadata(files, new HashMap<>(), new HashMap<>());
    for (Node entry : items(child(root, "topics_with_message_count"))) {
      Topic topic = topic(child(entry, "topic_metadata"));
      metadata.topics.put(topic.name(), topic);
      metadata.counts.merge(topic.name(), number(child(entry, "message_count")), Long::sum);
    }
    return metadata;
  }

  private static void refuseOtherPlugins(Path file, @Nullable Node root) {
    String storage = text(child(root, "storage_identifier"));
    if (!List.of("", "sqlite3", "mcap").contains(storage)) {
      throw new BagException(
          file,
          "the bag is stored as '" + storage + "'",
          "turn it into mcap or sqlite3 with `ros2 bag convert`");
    }
    String compression = text(child(root, "compression_format"));
    if (!List.of("", "none", "zstd").contains(compression)) {
      throw new BagException(
          file,
          "the bag is compressed with '" + compression + "'",
          "write it again with zstd or no compression, using `ros2 bag convert`");
    }
  }

  private static Topic topic(@Nullable Node node) {
    Node qos = child(node, OfferedQos.KEY);
    boolean latched = OfferedQos.isLatched(text(qos));
    for (Node profile : items(qos)) {
      latched |= OfferedQos.isLatched("durability: " + text(child(profile, "durability")));
    }
    String serialization = text(child(node, "serialization_format"));
    return new Topic(
        text(child(node, "name")), text(child(node, "type")), serialization, "", "", latched);
  }

  private static @Nullable Node child(@Nullable Node node, String key) {
    if (node instanceof MappingNode mapping) {
      for (NodeTuple entry : mapping.getValue()) {
        if (text(entry.getKeyNode()).equals(key)) {
          return entry.getValueNode();
        }
      }
    }
    return null;
  }

  private static List<Node> items(@Nullable Node node) {
    return node instanceof SequenceNode sequence ? sequence.getValue() : List.of();
  }

  private static String text(@Nullable Node node) {
    return node instanceof ScalarNode scalar ? scalar.getValue() : "";
  }

  private static long number(@Nullable Node node) {
    String digits = text(node);
    return digits.matches("[0-9]{1,18}") ? Long.parseLong(digits) : 0;
  }
}

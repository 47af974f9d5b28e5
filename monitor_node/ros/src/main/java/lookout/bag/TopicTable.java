package lookout.bag;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lookout.bag.storage.Storage;
import lookout.bag.storage.Topic;

/** The topics of a whole bag, and which of them each file's own topic ids stand for. */
final class TopicTable {
  private final List<Topic> topics = new ArrayList<>();
  private final Map<String, List<Integer>> byName = new HashMap<>();
  private final List<int[]> indexesByPart = new ArrayList<>();

  TopicTable(List<Part> parts, BagMetadata metadata) {
    for (Part part : parts) {
      int highest = part.topics().keySet().stream().max(Comparator.naturalOrder()).orElse(-1);
      int[] indexes = new int[highest + 1];
      Arrays.fill(indexes, Storage.UNUSED);
      part.topics().forEach((id, topic) -> indexes[id] = add(completed(topic, metadata)));
      indexesByPart.add(indexes);
    }
    // An MCAP writer may leave out a topic that never had a message.
    metadata.topics().values().stream()
        .filter(topic -> !byName.containsKey(topic.name()) && !topic.type().isEmpty())
        .sorted(Comparator.comparing(Topic::name))
        .forEachOrdered(this::add);
  }

  private static Topic completed(Topic stored, BagMetadata metadata) {
    Topic listed = metadata.topics().get(stored.name());
    if (listed == null) {
      return stored;
    }
    // Payloads count as CDR only if neither of the two says otherwise.
    boolean foreign = !List.of("", "cdr").contains(stored.serialization());
    return new Topic(
        stored.name(),
        stored.type().isEmpty() ? listed.type() : stored.type(),
        foreign || listed.serialization().isEmpty()
            ? stored.serialization()
            : listed.serialization(),
        stored.definition(),
        stored.definitionEncoding(),
        stored.latched() || listed.latched());
  }

  private int add(Topic topic) {
    List<Integer> namesakes = byName.computeIfAbsent(topic.name(), name -> new ArrayList<>());
    for (int index : namesakes) {
      Topic known = topics.get(index);
      if (agree(known, topic)) {
        Topic defined = known.definition().isEmpty() ? topic : known;
        topics.set(
            index,
            new Topic(
                known.name(),
                known.type(),
                known.serialization(),
                defined.definition(),
                defined.definitionEncoding(),
                known.latched() || topic.latched()));
        return index;
      }
    }
    namesakes.add(topics.size());
    topics.add(topic);
    return topics.size() - 1;
  }

  private static boolean agree(Topic a, Topic b) {
    return a.type().equals(b.type())
        && a.serialization().equals(b.serialization())
        && (a.definition().isEmpty()
            || b.definition().isEmpty()
            || a.definition().equals(b.definition()));
  }

  List<Topic> topics() {
    return List.copyOf(topics);
  }

  /** Returns the {@link Storage} selection of every topic of a part. */
  int[] all(int part) {
    return indexesByPart.get(part);
  }

  /** Returns the {@link Storage} selection of those of a part's topics that are chosen. */
  int[] select(int part, boolean[] chosen) {
    return Arrays.stream(all(part))
        .map(index -> index != Storage.UNUSED && chosen[index] ? index : Storage.UNUSED)
        .toArray();
  }
}

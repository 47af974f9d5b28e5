import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import lookout.bag.Bag;
import lookout.bag.MessageCursor;
import lookout.bag.storage.Topic;
import lookout.cdr.Cdr;
import lookout.cdr.CdrException;
import lookout.msg.Definitions;
import lookout.msg.MessageType;

/**
 * Prints every message of some bags as Lookout reads and decodes it, for test_bags.py to compare:
 * one JSON array for each bag. The first argument is a folder of message definitions.
 */
final class BagDump {
  private BagDump() {}

  public static void main(String[] args) throws IOException {
    Definitions definitions = Definitions.of(List.of(Path.of(args[0])), List.of());
    JsonFactory factory =
        JsonFactory.builder().disable(JsonWriteFeature.WRITE_NAN_AS_STRINGS).build();
    try (JsonGenerator json = factory.createGenerator(System.out)) {
      for (String path : List.of(args).subList(1, args.length)) {
        json.writeStartArray();
        dump(Path.of(path), definitions, json);
        json.writeEndArray();
        json.writeRaw('\n');
      }
    }
  }

  private static void dump(Path path, Definitions definitions, JsonGenerator json)
      throws IOException {
    try (Bag bag = Bag.open(path);
        MessageCursor cursor = bag.read(bag.topics())) {
      MessageType[] types = new MessageType[bag.topics().size()];
      while (cursor.next()) {
        Topic topic = bag.topics().get(cursor.topic());
        if (types[cursor.topic()] == null) {
          types[cursor.topic()] =
              definitions.with(topic.type(), topic.definition()).get(topic.type());
        }
        Object fields;
        try {
          fields = Cdr.decode(types[cursor.topic()], cursor.payload());
        } catch (CdrException e) {
          fields = "undecodable";
        }
        write(List.of(cursor.time(), topic.name(), fields), json);
      }
    }
  }

  private static void write(Object value, JsonGenerator json) throws IOException {
    if (value instanceof Map<?, ?> fields) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        json.writeFieldName(field.getKey().toString());
        write(field.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof List<?> elements) {
      json.writeStartArray();
      for (Object element : elements) {
        write(element, json);
      }
      json.writeEndArray();
    } else if (value instanceof Float single) {
      json.writeNumber(single.doubleValue());
    } else {
      json.writeObject(value);
    }
  }
}

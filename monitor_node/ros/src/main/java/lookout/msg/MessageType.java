package lookout.msg;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A message type with all its nested types resolved. Immutable; {@link Definitions} makes them. */
public final class MessageType implements ValueType {
  private final String name;
  private final List<Field> fields;
  private final List<Constant> constants;
  private final String origin;
  private final int depth;

  MessageType(String name, List<Field> fields, List<Constant> constants, String origin) {
    this.name = name;
    this.fields = List.copyOf(fields);
    this.constants = List.copyOf(constants);
    this.origin = origin;
    int below = 0;
    for (Field field : fields) {
      if (field.type() instanceof MessageType nested) {
        below = Math.max(below, nested.depth);
      }
    }
    this.depth = below + 1;
  }

  /** The full name, such as {@code nav_msgs/msg/Odometry}. */
  public String name() {
    return name;
  }

  /** The fields in their order on the wire. A type such as {@code std_msgs/msg/Empty} has none. */
  public List<Field> fields() {
    return fields;
  }

  /** The constants that this type itself declares. */
  public List<Constant> constants() {
    return constants;
  }

  /** Where the definition came from, for messages: a file's path, or words such as "the bag". */
  public String origin() {
    return origin;
  }

  int depth() {
    return depth;
  }

  /** The place of the named field in {@link #fields}, or -1. */
  public int indexOf(String fieldName) {
    for (int i = 0; i < fields.size(); i++) {
      if (fields.get(i).name().equals(fieldName)) {
        return i;
      }
    }
    return -1;
  }

  /** This type and then every type that it holds at any depth, each once. */
  public List<MessageType> withNestedTypes() {
    Map<String, MessageType> found = new LinkedHashMap<>();
    collect(found);
    return List.copyOf(found.values());
  }

  private void collect(Map<String, MessageType> found) {
    if (found.putIfAbsent(name, this) == null) {
      for (Field field : fields) {
        if (field.type() instanceof MessageType nested) {
          nested.collect(found);
        }
      }
    }
  }

  /** The definition followed by those of its nested types: a {@code ros2msg} schema for a bag. */
  public String concatenatedText() {
    StringBuilder text = new StringBuilder();
    for (MessageType type : withNestedTypes()) {
      if (!type.name.equals(name)) {
        text.append("=".repeat(80)).append("\nMSG: ").append(TypeNames.brief(type.name));
        text.append('\n');
      }
      for (Constant constant : type.constants) {
        text.append(constant.type()).append(' ').append(constant.name()).append('=');
        text.append(Literals.print(constant.value())).append('\n');
      }
      for (Field field : type.fields) {
        text.append(field.typeText()).append(' ').append(field.name());
        if (field.defaultValue() != null) {
          text.append(' ').append(Literals.print(field.defaultValue()));
        }
        text.append('\n');
      }
    }
    return text.toString();
  }

  @Override
  public String toString() {
    return name;
  }
}

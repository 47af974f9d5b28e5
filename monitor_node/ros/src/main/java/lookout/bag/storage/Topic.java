package lookout.bag.storage;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A topic of a bag. Old spellings are brought up to date: {@code AAA} becomes {@code /AAA}, and
 * {@code pkg/Type} becomes {@code pkg/msg/Type}.
 *
 * @param type the full type name, or empty if the bag gives none
 * @param serialization how the payloads are encoded; ROS 2 writes {@code cdr}
 * @param definition the type's text and that of each type it uses, or empty if the bag has none
 * @param definitionEncoding the language of that text: {@code ros2msg}, {@code ros2idl} or another
 * @param latched whether any of its publishers was transient-local
 */
public record Topic(
    String name,
    String type,
    String serialization,
    String definition,
    String definitionEncoding,
    boolean latched) {

  /** Brings the names up to date. */
  public Topic {
    name = name.startsWith("/") ? name : "/" + name;
    int slash = type.indexOf('/');
    if (slash > 0 && slash == type.lastIndexOf('/')) {
      type = type.substring(0, slash) + "/msg" + type.substring(slash);
    }
  }

  // Written out, since the first use of a record's own methods adds a tenth to the start-up time.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Topic topic && parts().equals(topic.parts());
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  private List<Object> parts() {
    return List.of(name, type, serialization, definition, definitionEncoding, latched);
  }
}

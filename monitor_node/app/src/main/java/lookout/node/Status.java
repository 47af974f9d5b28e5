package lookout.node;

import java.util.LinkedHashMap;
import java.util.Map;
import lookout.cdr.CdrWriter;

/** One {@code diagnostic_msgs/msg/DiagnosticStatus}. */
record Status(String name, Level level, String message, Map<String, Object> values) {

  enum Level {
    OK(0),
    WARN(1),
    ERROR(2),
    STALE(3);

    private final int code;

    Level(int code) {
      this.code = code;
    }
  }

  Status(String name, Level level, String message) {
    this(name, level, message, new LinkedHashMap<>());
  }

  Status with(String key, Object value) {
    values.put(key, value);
    return this;
  }

  /** Named as diagnostic_updater would name it, so that an aggregator groups it by node. */
  void writeTo(CdrWriter writer, String node) {
    writer.int8(level.code).string(node.substring(1) + ": " + name).string(message).string(node);
    writer.sequence(values.size());
    values.forEach((key, value) -> writer.string(key).string(value.toString()));
  }
}

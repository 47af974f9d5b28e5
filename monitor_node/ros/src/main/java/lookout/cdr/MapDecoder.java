package lookout.cdr;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lookout.msg.MessageType;
import lookout.msg.Primitive;

/** Copies the values of an accepted message into maps and lists. */
final class MapDecoder {
  private final CdrMessage message;

  MapDecoder(CdrMessage message) {
    this.message = message;
  }

  Map<String, Object> message(MessageType type, Layout layout, int offset) {
    Map<String, Object> values = new LinkedHashMap<>();
    int at = offset;
    for (int i = 0; i < type.fields().size(); i++) {
      FieldLayout field = layout.field(i);
      values.put(
          field.field().name(), field.field().isRepeated() ? list(field, at) : value(field, at));
      at = field.skip(message, at);
    }
    return values;
  }

  private List<Object> list(FieldLayout field, int offset) {
    List<Object> elements = new ArrayList<>();
    int at = field.first(offset);
    for (int left = field.count(message, offset); left > 0; left--) {
      elements.add(value(field, at));
      at = field.advance(message, at, 1);
    }
    return elements;
  }

  private Object value(FieldLayout field, int offset) {
    if (field.field().type() instanceof MessageType nested) {
      return message(nested, field.nested(), offset);
    }
    Primitive kind = (Primitive) field.field().type();
    return switch (kind) {
      case BOOL -> Boolean.valueOf(message.integer(kind, offset) != 0);
      case FLOAT32 -> Float.valueOf(message.float32(offset));
      case FLOAT64 -> Double.valueOf(message.float64(offset));
      case UINT64 -> new BigInteger(Long.toUnsignedString(message.integer(kind, offset)));
      case STRING -> string(offset);
      case WSTRING -> wideString(offset);
      default -> Long.valueOf(message.integer(kind, offset));
    };
  }

  private String string(int offset) {
    byte[] bytes = new byte[message.textLength(offset, false)];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) message.textUnit(offset, false, i);
    }
    return new String(bytes, UTF_8);
  }

  private String wideString(int offset) {
    char[] units = new char[message.textLength(offset, true)];
    for (int i = 0; i < units.length; i++) {
      units[i] = (char) message.textUnit(offset, true, i);
    }
    return new String(units);
  }
}

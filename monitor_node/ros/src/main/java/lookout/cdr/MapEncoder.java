package lookout.cdr;

import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import lookout.msg.Field;
import lookout.msg.Field.Shape;
import lookout.msg.MessageType;
import lookout.msg.Primitive;
import org.jspecify.annotations.Nullable;

/** Writes the values in maps and lists as a message, checking each against its field. */
final class MapEncoder {
  private final CdrWriter writer;

  MapEncoder(CdrWriter writer) {
    this.writer = writer;
  }

  void message(MessageType type, Map<?, ?> values) {
    for (Object key : values.keySet()) {
      if (type.indexOf(String.valueOf(key)) < 0) {
        throw new IllegalArgumentException(type.name() + " has no field '" + key + "'");
      }
    }
    if (type.fields().isEmpty()) {
      writer.int8(0);
    }
    for (Field field : type.fields()) {
      Object given = values.get(field.name());
      Object value = given == null ? field.defaultValue() : given;
      if (!field.isRepeated()) {
        value(field, value);
      } else if (value instanceof byte[] bytes && isByte(field)) {
        start(field, bytes.length);
        writer.bytes(bytes);
      } else {
        Collection<?> elements = elements(field, value);
        start(field, elements.size());
        elements.forEach(element -> value(field, element));
      }
    }
  }

  private static boolean isByte(Field field) {
    return field.type() instanceof Primitive kind && kind.isInteger() && kind.size() == 1;
  }

  private void start(Field field, int count) {
    boolean fixed = field.shape() == Shape.ARRAY;
    if (fixed ? count != field.length() : field.length() > 0 && count > field.length()) {
      throw unsuited(field, count + " elements");
    }
    if (!fixed) {
      writer.sequence(count);
    }
  }

  private static Collection<?> elements(Field field, @Nullable Object value) {
    if (value == null) {
      return Collections.nCopies(field.shape() == Shape.ARRAY ? field.length() : 0, null);
    }
    if (!value.getClass().isArray()) {
      return as(Collection.class, field, value);
    }
    List<Object> elements = new ArrayList<>();
    for (int i = 0; i < Array.getLength(value); i++) {
      elements.add(Array.get(value, i));
    }
    return elements;
  }

  private void value(Field field, @Nullable Object value) {
    if (field.type() instanceof MessageType nested) {
      message(nested, value == null ? Map.of() : as(Map.class, field, value));
      return;
    }
    Primitive kind = (Primitive) field.type();
    if (kind.isText()) {
      text(field, value == null ? "" : as(CharSequence.class, field, value).toString());
    } else if (kind == Primitive.BOOL) {
      writer.bool(value != null && as(Boolean.class, field, value));
    } else {
      number(field, kind, value == null ? Integer.valueOf(0) : as(Number.class, field, value));
    }
  }

  private void text(Field field, String text) {
    if (field.textBound() > 0 && text.codePointCount(0, text.length()) > field.textBound()) {
      throw unsuited(field, text);
    }
    if (field.type() == Primitive.WSTRING) {
      writer.wstring(text);
    } else {
      writer.string(text);
    }
  }

  private void number(Field field, Primitive kind, Number number) {
    if (kind == Primitive.FLOAT32) {
      writer.float32(number.floatValue());
    } else if (kind == Primitive.FLOAT64) {
      writer.float64(number.doubleValue());
    } else {
      long bits = whole(field, kind, number).longValue();
      switch (kind.size()) {
        case 1 -> writer.int8((int) bits);
        case 2 -> writer.int16((int) bits);
        case 4 -> writer.int32((int) bits);
        default -> writer.int64(bits);
      }
    }
  }

  private static BigInteger whole(Field field, Primitive kind, Number number) {
    try {
      BigInteger value = new BigDecimal(number.toString()).toBigIntegerExact();
      if (kind.holds(value)) {
        return value;
      }
      throw unsuited(field, number);
    } catch (NumberFormatException | ArithmeticException e) {
      throw unsuited(field, number);
    }
  }

  private static <T> T as(Class<T> wanted, Field field, Object value) {
    if (!wanted.isInstance(value)) {
      throw unsuited(field, value);
    }
    return wanted.cast(value);
  }

  private static IllegalArgumentException unsuited(Field field, Object value) {
    return new IllegalArgumentException(
        "the field '" + field.typeText() + " " + field.name() + "' cannot hold " + value);
  }
}

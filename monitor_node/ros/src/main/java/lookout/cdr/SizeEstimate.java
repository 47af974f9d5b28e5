package lookout.cdr;

import static lookout.cdr.CdrMessage.align;

import lookout.msg.Primitive;

/**
 * The size that Fast DDS reserves for a message, which can be more than it then writes: it counts
 * padding after an empty sequence, and a terminator after a wide string. {@code serialize_message}
 * hands over the whole reservation, so bags that programs write hold payloads of this size.
 */
final class SizeEstimate {
  private long end;

  /** The estimate for a message whose fields have all been found whole. */
  long of(CdrMessage message, Layout layout) {
    end = 0;
    addMessage(message, layout, 0);
    return end;
  }

  /** Each of these methods returns the true offset after what it has added. */
  private int addMessage(CdrMessage message, Layout layout, int offset) {
    int at = offset;
    for (int i = 0; i < layout.fieldCount(); i++) {
      at = addField(message, layout.field(i), at);
    }
    if (layout.fieldCount() == 0) {
      end++;
      at++;
    }
    return at;
  }

  private int addField(CdrMessage message, FieldLayout field, int offset) {
    int count = field.count(message, offset);
    int at = field.first(offset);
    if (at != offset) {
      add(4, 1);
    }
    if (field.field().type() instanceof Primitive kind && !kind.isText()) {
      add(kind.size(), count);
      return field.advance(message, at, count);
    }
    for (int i = 0; i < count; i++) {
      at = addElement(message, field, at);
    }
    return at;
  }

  private int addElement(CdrMessage message, FieldLayout field, int offset) {
    if (!(field.field().type() instanceof Primitive kind)) {
      return addMessage(message, field.nested(), offset);
    }
    boolean wide = kind == Primitive.WSTRING;
    add(4, 1);
    add(wide ? 4 : 1, message.textLength(offset, wide) + 1);
    return field.advance(message, offset, 1);
  }

  private void add(int width, int count) {
    int phase = (int) (end & 7);
    end += align(phase, width) - phase + (long) width * count;
  }
}

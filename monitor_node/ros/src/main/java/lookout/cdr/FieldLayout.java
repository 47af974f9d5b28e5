package lookout.cdr;

import static lookout.cdr.CdrMessage.BROKEN;
import static lookout.cdr.CdrMessage.align;

import java.util.Objects;
import lookout.cdr.CdrMessage.Fault;
import lookout.msg.Field;
import lookout.msg.Field.Shape;
import lookout.msg.Primitive;
import org.jspecify.annotations.Nullable;

/**
 * How one field lies in CDR. Immutable. The public methods take offsets in a message that was
 * accepted.
 */
public final class FieldLayout {
  private final Field field;
  private final @Nullable Layout nested;

  /** The size of an element that is a number or a bool, and otherwise 0. */
  private final int width;

  /** The size of an element by its offset modulo 8, if it holds no string or sequence. */
  private final long @Nullable [] elementSizes;

  /** The same for the whole field. */
  final long @Nullable [] fixedSizes;

  FieldLayout(Field field, @Nullable Layout nested) {
    this.field = field;
    this.nested = nested;
    width = field.type() instanceof Primitive primitive ? primitive.size() : 0;
    elementSizes = nested != null ? nested.fixedSizes : primitiveSizes(width, 1);
    fixedSizes =
        switch (field.shape()) {
          case SINGLE -> elementSizes;
          case ARRAY -> primitiveSizes(width, field.length());
          case SEQUENCE -> null;
        };
  }

  private static long @Nullable [] primitiveSizes(int width, long count) {
    if (width == 0) {
      return null;
    }
    long[] sizes = new long[8];
    for (int start = 0; start < 8; start++) {
      sizes[start] = Math.min(align(start, width) - start + count * width, Layout.TOO_LARGE);
    }
    return sizes;
  }

  /** The field that this describes. */
  public Field field() {
    return field;
  }

  /** The layout of the value or its elements, for a field whose type is a message. */
  public Layout nested() {
    return Objects.requireNonNull(nested, field.name());
  }

  /** How many values the field at this offset holds. */
  public int count(CdrMessage message, int offset) {
    return switch (field.shape()) {
      case SINGLE -> 1;
      case ARRAY -> field.length();
      case SEQUENCE -> message.int32(align(offset, 4));
    };
  }

  /** The offset of the first value of the field at this offset. */
  public int first(int offset) {
    return field.shape() == Shape.SEQUENCE ? align(offset, 4) + 4 : offset;
  }

  /**
   * The offset of the element that comes {@code count} after the one at this offset. It takes
   * constant time for numbers, and time in proportion to the count for strings and messages.
   */
  public int advance(CdrMessage message, int offset, int count) {
    if (count == 0) {
      // An empty sequence is not padded to the width of its elements.
      return offset;
    }
    if (width > 0) {
      return within(message, align(offset, width) + (long) count * width);
    }
    int at = offset;
    // Every element takes a byte at least, so a false count runs off the end soon enough.
    for (int i = 0; i < count && at != BROKEN; i++) {
      if (elementSizes != null) {
        at = within(message, at + elementSizes[at & 7]);
      } else {
        at = nested != null ? nested.skip(message, at) : skipText(message, at);
      }
    }
    return at;
  }

  /** The offset after the field, or {@link CdrMessage#BROKEN}. */
  int skip(CdrMessage message, int offset) {
    if (fixedSizes != null) {
      return within(message, offset + fixedSizes[offset & 7]);
    }
    int first = within(message, first(offset));
    if (first == BROKEN) {
      return BROKEN;
    }
    int count = count(message, offset);
    if (count < 0 || count > message.size() - first) {
      return message.fail(Fault.TOO_SHORT, field);
    }
    if (field.length() > 0 && count > field.length()) {
      return message.fail(Fault.OVER_BOUND, field);
    }
    return advance(message, first, count);
  }

  private int skipText(CdrMessage message, int offset) {
    int start = within(message, align(offset, 4) + 4L);
    if (start == BROKEN) {
      return BROKEN;
    }
    boolean wide = field.type() == Primitive.WSTRING;
    long length = Integer.toUnsignedLong(message.int32(start - 4));
    int end = within(message, start + (wide ? 4 * length : length));
    if (end == BROKEN) {
      return BROKEN;
    }
    if (!wide && length > 0 && message.int8(end - 1) != 0) {
      return message.fail(Fault.UNTERMINATED, field);
    }
    int bound = field.textBound();
    if (bound > 0 && length > bound && message.characters(offset, wide) > bound) {
      return message.fail(Fault.OVER_BOUND, field);
    }
    return end;
  }

  private int within(CdrMessage message, long offset) {
    return offset <= message.size() ? (int) offset : message.fail(Fault.TOO_SHORT, field);
  }
}

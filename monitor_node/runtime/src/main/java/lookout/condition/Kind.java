package lookout.condition;

import lookout.cdr.Layout;
import lookout.msg.MessageType;
import lookout.msg.Primitive;

/** What the numbers in a {@link Values} stand for. In every kind, NaN stands for unknown. */
sealed interface Kind {
  /** Words for messages, such as "a number". */
  String noun();

  /** A truth value as 0 or 1, or a number. */
  enum Numeric implements Kind {
    TRUTH,
    /** A whole number of 32 bits at most, or a sum or difference of such: exact in a double. */
    SMALL_INTEGER,
    /** A whole number that is held as a rounded double and a residue. */
    WIDE_INTEGER,
    FLOAT32,
    FLOAT64;

    boolean isWhole() {
      return this != FLOAT32 && this != FLOAT64;
    }

    @Override
    public String noun() {
      return this == TRUTH ? "a truth value" : "a number";
    }
  }

  /** The offset of a string in the message. */
  record Text(boolean wide) implements Kind {
    @Override
    public String noun() {
      return "a string";
    }
  }

  /** A string that the condition or a constant gives. */
  record FixedText(String value) implements Kind {
    @Override
    public String noun() {
      return "a string";
    }
  }

  /** The offset of a nested message. */
  record Message(MessageType type, Layout layout) implements Kind {
    @Override
    public String noun() {
      return "a " + type.name();
    }
  }

  /** The offset of a number or of an array, on the way to reading it. */
  record Offset() implements Kind {
    @Override
    public String noun() {
      return "a field";
    }
  }

  static Numeric ofNumber(Primitive primitive) {
    return switch (primitive) {
      case BOOL -> Numeric.TRUTH;
      case FLOAT32 -> Numeric.FLOAT32;
      case FLOAT64 -> Numeric.FLOAT64;
      case INT64, UINT64 -> Numeric.WIDE_INTEGER;
      default -> Numeric.SMALL_INTEGER;
    };
  }
}

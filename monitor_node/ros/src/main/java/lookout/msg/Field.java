package lookout.msg;

import org.jspecify.annotations.Nullable;

/**
 * A field of a message type.
 *
 * @param name the field's name
 * @param type the type of the value, or of each element
 * @param shape whether it holds one value or many
 * @param length an array's length or a sequence's bound; 0 where there is none
 * @param textBound the most characters in a string; 0 where there is no bound
 * @param defaultValue a value as {@link Constant} describes, a list of such, or null
 */
public record Field(
    String name,
    ValueType type,
    Shape shape,
    int length,
    int textBound,
    @Nullable Object defaultValue) {

  /** How many values a field holds. */
  public enum Shape {
    /** One. */
    SINGLE,
    /** A number that the type fixes, as in {@code float64[36]}. */
    ARRAY,
    /** A number that each message gives, as in {@code float32[]} or {@code int8[<=5]}. */
    SEQUENCE
  }

  /** Whether this is an array or a sequence. */
  public boolean isRepeated() {
    return shape != Shape.SINGLE;
  }

  /** The type as a {@code .msg} file spells it, such as {@code string<=8[3]}. */
  public String typeText() {
    String element =
        type instanceof MessageType message ? TypeNames.brief(message.name()) : type.toString();
    String brackets =
        switch (shape) {
          case SINGLE -> "";
          case ARRAY -> "[" + length + "]";
          case SEQUENCE -> length == 0 ? "[]" : "[<=" + length + "]";
        };
    return element + (textBound == 0 ? "" : "<=" + textBound) + brackets;
  }
}

package lookout.msg;

import java.math.BigInteger;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The built-in types of a {@code .msg} file. {@code byte} and {@code char} run from 0 to 255. */
public enum Primitive implements ValueType {
  BOOL(1),
  BYTE(1),
  CHAR(1),
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT32(4),
  UINT32(4),
  INT64(8),
  UINT64(8),
  FLOAT32(4),
  FLOAT64(8),
  STRING(0),
  WSTRING(0);

  private final int size;
  private final String label = name().toLowerCase(Locale.ROOT);

  Primitive(int size) {
    this.size = size;
  }

  static @Nullable Primitive named(String label) {
    for (Primitive primitive : values()) {
      if (primitive.label.equals(label)) {
        return primitive;
      }
    }
    return null;
  }

  /** The bytes that a value takes, or 0 for the two kinds of string. */
  public int size() {
    return size;
  }

  /** Whether this is {@code string} or {@code wstring}. */
  public boolean isText() {
    return size == 0;
  }

  /** Whether the values are whole numbers, as those of {@code byte} and {@code char} are. */
  public boolean isInteger() {
    return !isText() && this != BOOL && this != FLOAT32 && this != FLOAT64;
  }

  /** Whether this integer type has room for the value. */
  public boolean holds(BigInteger value) {
    boolean signed = this == INT8 || this == INT16 || this == INT32 || this == INT64;
    return signed
        ? value.bitLength() < 8 * size
        : value.signum() >= 0 && value.bitLength() <= 8 * size;
  }

  /** The name as a {@code .msg} file spells it. */
  @Override
  public String toString() {
    return label;
  }
}

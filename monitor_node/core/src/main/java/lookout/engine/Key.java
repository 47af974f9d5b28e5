package lookout.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A list of longs as a map's key. One instance can be refilled to probe without allocating. */
public final class Key {
  private long[] values;
  private int length;

  public Key() {
    values = new long[8];
  }

  /** Wraps the array, which must not change afterwards. */
  public Key(long... values) {
    this.values = values;
    this.length = values.length;
  }

  public static Key of(int... values) {
    long[] wide = new long[values.length];
    for (int i = 0; i < values.length; i++) {
      wide[i] = values[i];
    }
    return new Key(wide);
  }

  public void clear() {
    length = 0;
  }

  public void add(long value) {
    if (length == values.length) {
      values = Arrays.copyOf(values, 2 * length + 1);
    }
    values[length++] = value;
  }

  public int length() {
    return length;
  }

  public long get(int index) {
    return values[index];
  }

  /** A copy to keep in a map. */
  public Key copy() {
    return new Key(Arrays.copyOf(values, length));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Key key && Arrays.equals(values, 0, length, key.values, 0, key.length);
  }

  @Override
  public int hashCode() {
    long hash = length;
    for (int i = 0; i < length; i++) {
      hash = (hash ^ hash >>> 31 ^ values[i]) * 0x9E3779B97F4A7C15L;
    }
    return (int) (hash >>> 32);
  }
}

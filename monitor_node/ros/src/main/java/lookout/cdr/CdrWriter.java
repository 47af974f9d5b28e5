package lookout.cdr;

import static java.nio.charset.StandardCharsets.UTF_8;
import static lookout.cdr.CdrMessage.HEADER_SIZE;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Writes a message value by value, in the order of its fields, into a buffer that it reuses. Once
 * the buffer has grown it allocates nothing, save for strings that are not ASCII. Unsigned values
 * are written by the method for their width. One thread owns a writer.
 *
 * <pre>{@code
 * ByteBuffer payload = writer.reset().time(nanos).string("odom").float64(x).payload();
 * }</pre>
 */
public final class CdrWriter {
  private static final long NANOS_PER_SECOND = 1_000_000_000L;

  private ByteBuffer buffer;
  private int end;

  /** A little-endian writer. */
  public CdrWriter() {
    this(ByteOrder.LITTLE_ENDIAN);
  }

  /** A writer for either byte order. */
  public CdrWriter(ByteOrder order) {
    buffer = ByteBuffer.allocate(256).order(order);
    buffer.put(1, (byte) (order.equals(ByteOrder.LITTLE_ENDIAN) ? 1 : 0));
    end = HEADER_SIZE;
  }

  /** Starts the next message. */
  public CdrWriter reset() {
    end = HEADER_SIZE;
    return this;
  }

  /** The message so far, valid until the next call on this writer. */
  public ByteBuffer payload() {
    return buffer.limit(end).position(0);
  }

  /** A copy of the message so far. */
  public byte[] toByteArray() {
    return Arrays.copyOf(buffer.array(), end);
  }

  /** Writes a {@code bool}. */
  public CdrWriter bool(boolean value) {
    return int8(value ? 1 : 0);
  }

  /** Writes one byte. A message with no fields is written as a byte of 0. */
  public CdrWriter int8(int value) {
    int at = claim(1, 1);
    buffer.put(at, (byte) value);
    return this;
  }

  /** Writes an {@code int16} or a {@code uint16}. */
  public CdrWriter int16(int value) {
    int at = claim(2, 2);
    buffer.putShort(at, (short) value);
    return this;
  }

  /** Writes an {@code int32} or a {@code uint32}. */
  public CdrWriter int32(int value) {
    int at = claim(4, 4);
    buffer.putInt(at, value);
    return this;
  }

  /** Writes an {@code int64} or a {@code uint64}. */
  public CdrWriter int64(long value) {
    int at = claim(8, 8);
    buffer.putLong(at, value);
    return this;
  }

  /** Writes a {@code float32}. */
  public CdrWriter float32(float value) {
    return int32(Float.floatToRawIntBits(value));
  }

  /** Writes a {@code float64}. */
  public CdrWriter float64(double value) {
    return int64(Double.doubleToRawLongBits(value));
  }

  /** Starts a sequence, whose elements follow. An array of fixed length has no such start. */
  public CdrWriter sequence(int count) {
    return int32(count);
  }

  /** Writes the elements of an array of bytes. */
  public CdrWriter bytes(byte[] values) {
    int at = claim(1, values.length);
    buffer.put(at, values);
    return this;
  }

  /** Writes a {@code builtin_interfaces/Time} or {@code Duration}. */
  public CdrWriter time(long nanos) {
    return int32((int) Math.floorDiv(nanos, NANOS_PER_SECOND))
        .int32((int) Math.floorMod(nanos, NANOS_PER_SECOND));
  }

  /** Writes a {@code string}. */
  public CdrWriter string(CharSequence value) {
    int length = value.length();
    for (int i = 0; i < length; i++) {
      if (value.charAt(i) >= 0x80) {
        byte[] encoded = value.toString().getBytes(UTF_8);
        return int32(encoded.length + 1).bytes(encoded).int8(0);
      }
    }
    int at = int32(length + 1).claim(1, length);
    for (int i = 0; i < length; i++) {
      buffer.put(at + i, (byte) value.charAt(i));
    }
    return int8(0);
  }

  /** Writes a {@code wstring} as ROS 2 does: four bytes for each UTF-16 unit, and no terminator. */
  public CdrWriter wstring(CharSequence value) {
    int32(value.length());
    for (int i = 0; i < value.length(); i++) {
      int32(value.charAt(i));
    }
    return this;
  }

  /** Pads, makes room and gives the index to write at. It may replace the buffer. */
  private int claim(int alignment, int size) {
    int start = HEADER_SIZE + CdrMessage.align(end - HEADER_SIZE, alignment);
    int next = Math.addExact(start, size);
    if (next > buffer.capacity()) {
      byte[] grown = Arrays.copyOf(buffer.array(), Math.max(next, 2 * buffer.capacity()));
      buffer = ByteBuffer.wrap(grown).order(buffer.order());
    }
    buffer.clear();
    Arrays.fill(buffer.array(), end, start, (byte) 0);
    end = next;
    return start;
  }
}

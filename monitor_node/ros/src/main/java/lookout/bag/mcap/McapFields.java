package lookout.bag.mcap;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import lookout.bag.storage.BagException;

/** Reads the fields of one MCAP record, checking each against the record's end. */
final class McapFields {
  private final Path file;
  private final ByteBuffer bytes;

  McapFields(Path file, ByteBuffer content) {
    this.file = file;
    this.bytes = content.slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  boolean hasMore() {
    return bytes.hasRemaining();
  }

  int position() {
    return bytes.position();
  }

  int u8() {
    return Byte.toUnsignedInt(need(1).get());
  }

  int u16() {
    return need(2).getChar();
  }

  long u32() {
    return Integer.toUnsignedLong(need(4).getInt());
  }

  /** Reads a size, an offset or a time, none of which comes near 2^63 in a sound file. */
  long u64() {
    long value = need(8).getLong();
    if (value < 0) {
      throw BagException.damaged(file, "a size or a time is " + Long.toUnsignedString(value));
    }
    return value;
  }

  String string() {
    return StandardCharsets.UTF_8.decode(sized().bytes).toString();
  }

  /** Reads a 32-bit length and that many bytes: an array or a map. */
  McapFields sized() {
    return take(u32());
  }

  McapFields take(long length) {
    int start = need(length).position();
    bytes.position(start + (int) length);
    return new McapFields(file, bytes.slice(start, (int) length));
  }

  private ByteBuffer need(long length) {
    if (length > bytes.remaining()) {
      throw BagException.damaged(file, "a record is shorter than its fields");
    }
    return bytes;
  }
}

package lookout.bag.mcap;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** A growing buffer in which MCAP records are put together. */
final class RecordBuffer {
  private ByteBuffer bytes = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);
  private int recordStart;

  /** Starts a record, whose length {@link #end} fills in. */
  RecordBuffer begin(int opcode) {
    u8(opcode).u64(0);
    recordStart = size();
    return this;
  }

  void end() {
    bytes.putLong(recordStart - Long.BYTES, size() - recordStart);
  }

  RecordBuffer u8(int value) {
    room(1).put((byte) value);
    return this;
  }

  RecordBuffer u16(int value) {
    room(2).putShort((short) value);
    return this;
  }

  RecordBuffer u32(long value) {
    room(4).putInt((int) value);
    return this;
  }

  RecordBuffer u64(long value) {
    room(8).putLong(value);
    return this;
  }

  RecordBuffer string(String text) {
    return sized(ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Appends a 32-bit length and that many bytes: the form of strings, arrays and maps. */
  RecordBuffer sized(ByteBuffer content) {
    return u32(content.remaining()).raw(content);
  }

  RecordBuffer raw(ByteBuffer content) {
    room(content.remaining()).put(content.duplicate());
    return this;
  }

  int size() {
    return bytes.position();
  }

  /** Returns what was put in so far, valid until the next change. */
  ByteBuffer content() {
    return ByteBuffer.wrap(bytes.array(), 0, size());
  }

  void clear() {
    bytes.clear();
  }

  private ByteBuffer room(int more) {
    if (bytes.remaining() < more) {
      int capacity = Math.max(2 * bytes.capacity(), size() + more);
      bytes = ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN).put(bytes.flip());
    }
    return bytes;
  }
}

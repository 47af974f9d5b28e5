package lookout.bag.mcap;

import com.github.luben.zstd.RecyclingBufferPool;
import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import lookout.bag.storage.BagException;
import lookout.bag.storage.BagLimits;
import lookout.bag.storage.BufferPool;
import lookout.bag.storage.DataFile;
import org.jspecify.annotations.Nullable;

/** Brings the blocks of an MCAP file into memory, decompressed and checked, reusing its buffers. */
final class McapLoader implements AutoCloseable {
  /** Asks {@link #load} for the whole block. */
  static final long WHOLE = -1;

  private static final int LONGEST_CHUNK_HEADER = 256;

  /** A zstd chunk that declares more than this must prove it before memory is set aside. */
  private static final int SMALL_CHUNK = 8 * BagLimits.MIB;

  private static final byte[] NONE = new byte[0];

  private final DataFile file;
  private final BufferPool buffers;
  private byte[] packed = NONE;
  private @Nullable ZstdDecompressCtx zstd;

  /** A chunk's header. It is not {@code whole} when the file ends inside its records. */
  private record Chunk(
      long offset,
      long size,
      long crc,
      String compression,
      long dataOffset,
      long dataLength,
      boolean whole) {}

  McapLoader(DataFile file) {
    this.file = file;
    buffers = new BufferPool(file.name());
  }

  BufferPool buffers() {
    return buffers;
  }

  DataFile file() {
    return file;
  }

  /**
   * Loads a block, to be handed back with {@link #release}.
   *
   * @param lastNeeded where the last record of interest starts, or {@link #WHOLE}; what follows it
   *     is left unread, unless a checksum covers it
   */
  McapRecords load(McapBlock block, long lastNeeded) {
    return block.isChunk()
        ? loadChunk(block.offset(), block.length(), lastNeeded)
        : loadPlain(block.offset(), block.length(), true);
  }

  McapRecords loadChunk(long offset, long length, long lastNeeded) {
    Chunk chunk = header(offset, length);
    long needed = chunk.crc == 0 && lastNeeded < chunk.size ? lastNeeded : WHOLE;
    try {
      return switch (chunk.compression) {
        case "" -> loadUncompressed(chunk, needed);
        case "zstd" -> loadZstd(chunk, needed);
        case "lz4" -> loadLz4(chunk);
        default ->
            throw new BagException(
                file.name(),
                "a chunk is compressed with '" + chunk.compression + "'",
                "write the file again with zstd, lz4 or no compression");
      };
    } catch (IOException | ZstdException e) {
      throw damaged(chunk, "cannot be decompressed (" + e.getMessage() + ")");
    }
  }

  void release(McapRecords records) {
    buffers.takeBack(records.data());
  }

  private Chunk header(long offset, long length) {
    ByteBuffer start = file.view(offset, (int) Math.min(length, LONGEST_CHUNK_HEADER));
    McapFields fields = new McapFields(file.name(), start);
    if (fields.u8() != Mcap.CHUNK) {
      throw BagException.damaged(file.name(), "its index names a chunk at byte " + offset);
    }
    fields.take(3 * Long.BYTES); // The record's length and its two times are known already.
    long size = fields.u64();
    long crc = fields.u32();
    String compression = fields.string();
    long declared = fields.u64();
    long present = Math.min(declared, length - fields.position());
    boolean whole = present == declared;
    Chunk chunk =
        new Chunk(offset, size, crc, compression, offset + fields.position(), present, whole);
    if (!whole && offset + length < file.size()) {
      throw damaged(chunk, "is shorter than it declares");
    }
    if (Math.max(size, present) > BagLimits.MESSAGE_BYTES) {
      throw BagLimits.messageTooLarge(file.name(), "the chunk at byte " + offset);
    }
    return chunk;
  }

  private McapRecords loadUncompressed(Chunk chunk, long lastNeeded) {
    if (lastNeeded != WHOLE && lastNeeded + Mcap.RECORD_PREFIX <= chunk.dataLength) {
      long length = file.view(chunk.dataOffset + lastNeeded + 1, Long.BYTES).getLong();
      return loadPlain(chunk.dataOffset, endOf(lastNeeded, length, chunk.dataLength), true);
    }
    McapRecords records = loadPlain(chunk.dataOffset, chunk.dataLength, chunk.whole);
    return checked(chunk, records.data(), (int) chunk.dataLength);
  }

  private McapRecords loadPlain(long offset, long length, boolean whole) {
    if (length > BagLimits.MESSAGE_BYTES) {
      throw BagLimits.messageTooLarge(file.name(), "the message at byte " + offset);
    }
    byte[] data = buffers.lend((int) length);
    file.read(offset, data, 0, (int) length);
    return new McapRecords(file.name(), data, (int) length, whole);
  }

  private McapRecords loadLz4(Chunk chunk) throws IOException {
    int capacity = (int) Math.min(chunk.size, chunk.dataLength * Lz4Frames.GREATEST_RATIO);
    byte[] data = buffers.lend(capacity);
    int length = (int) chunk.dataLength;
    return checked(
        chunk, data, Lz4Frames.decompress(readPacked(chunk), length, data, capacity, chunk.whole));
  }

  private McapRecords loadZstd(Chunk chunk, long lastNeeded) throws IOException {
    boolean small = Math.max(chunk.size, chunk.dataLength) <= SMALL_CHUNK;
    if (small && chunk.whole && (lastNeeded == WHOLE || lastNeeded > chunk.size / 2)) {
      if (zstd == null) {
        zstd = new ZstdDecompressCtx();
      }
      byte[] data = buffers.lend((int) chunk.size);
      int size =
          zstd.decompressByteArray(
              data, 0, (int) chunk.size, readPacked(chunk), 0, (int) chunk.dataLength);
      return checked(chunk, data, size);
    }
    int size = small || buffers.hasSpare(chunk.size) ? (int) chunk.size : measureZstd(chunk);
    byte[] data = buffers.lend(size);
    try (InputStream in = zstdStream(chunk)) {
      int head = (int) lastNeeded + Mcap.RECORD_PREFIX;
      if (lastNeeded == WHOLE || head > size) {
        int filled = in.readNBytes(data, 0, size);
        return checked(chunk, data, in.read() < 0 ? filled : -1);
      }
      int filled = in.readNBytes(data, 0, head);
      long length = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN).getLong(head - Long.BYTES);
      filled += in.readNBytes(data, filled, endOf(lastNeeded, length, size) - filled);
      return new McapRecords(file.name(), data, filled, true);
    }
  }

  private int measureZstd(Chunk chunk) throws IOException {
    try (InputStream in = zstdStream(chunk)) {
      return (int) in.skip(chunk.size);
    }
  }

  private InputStream zstdStream(Chunk chunk) throws IOException {
    InputStream source = file.stream(chunk.dataOffset, chunk.dataLength);
    return new ZstdInputStreamNoFinalizer(source, RecyclingBufferPool.INSTANCE)
        .setContinuous(!chunk.whole);
  }

  /** Returns where a record ends, or {@code size} if it claims to go past that. */
  private static int endOf(long start, long length, long size) {
    long content = start + Mcap.RECORD_PREFIX;
    return (int) (length >= 0 && length <= size - content ? content + length : size);
  }

  private McapRecords checked(Chunk chunk, byte[] data, int size) {
    if (size < 0 || (chunk.whole && size != chunk.size)) {
      throw damaged(chunk, "does not have the size that it declares");
    }
    if (chunk.whole && chunk.crc != 0) {
      CRC32 crc = new CRC32();
      crc.update(data, 0, size);
      if (crc.getValue() != chunk.crc) {
        throw damaged(chunk, "fails its checksum");
      }
    }
    return new McapRecords(file.name(), data, size, chunk.whole);
  }

  private byte[] readPacked(Chunk chunk) {
    int length = (int) chunk.dataLength;
    if (packed.length < length) {
      packed = NONE; // Lets the collector take the old one first.
      packed = new byte[BufferPool.withHeadroom(length)];
    }
    file.read(chunk.dataOffset, packed, 0, length);
    return packed;
  }

  private BagException damaged(Chunk chunk, String what) {
    return BagException.damaged(file.name(), "the chunk at byte " + chunk.offset + " " + what);
  }

  @Override
  public void close() {
    if (zstd != null) {
      zstd.close();
      zstd = null;
    }
    file.close();
  }
}

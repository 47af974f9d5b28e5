package lookout.bag.mcap;

import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import lookout.bag.storage.BagException;
import lookout.bag.storage.BagLimits;
import lookout.bag.storage.DataFile;
import lookout.bag.storage.TimeRange;
import lookout.bag.storage.TimeRegressionDetector;

/**
 * Walks over the data section of an MCAP file and lists its blocks. It steps over the chunks that
 * the summary describes, and opens the others. So one walk serves files with an index, with none,
 * and with messages that their index leaves out.
 */
final class McapWalk {
  private static final int RUN_BYTES = BagLimits.MIB;

  /** A bare message of this size is a block by itself, so that it can be left unread. */
  private static final int LARGE_MESSAGE = 32 * 1024;

  private final McapLoader loader;
  private final DataFile file;
  private final McapContents contents;
  private final TimeRegressionDetector falls;
  private BitSet channels = new BitSet();
  private TimeRange times = new TimeRange();
  private long runStart;
  private long runEnd;

  McapWalk(McapLoader loader, McapContents contents, TimeRegressionDetector falls) {
    this.loader = loader;
    this.file = loader.file();
    this.contents = contents;
    this.falls = falls;
  }

  /** Fills in the contents up to the end of the data, or else up to the damage that it notes. */
  void run(List<McapBlock> indexed) {
    try {
      try {
        walk(indexed);
      } finally {
        endRun();
      }
    } catch (BagException e) {
      contents.damage = e;
    }
  }

  private void walk(List<McapBlock> indexed) {
    int nextIndexed = 0;
    long offset = Long.BYTES;
    while (true) {
      if (nextIndexed < indexed.size() && indexed.get(nextIndexed).offset() == offset) {
        McapBlock chunk = indexed.get(nextIndexed++);
        endRun();
        contents.add(chunk);
        offset = chunk.indexOffset() + chunk.indexLength();
        continue;
      }
      if (!file.holds(offset, Mcap.RECORD_PREFIX)) {
        throw brokenAt(offset);
      }
      ByteBuffer prefix = file.view(offset, Mcap.RECORD_PREFIX);
      int opcode = Byte.toUnsignedInt(prefix.get(0));
      long length = prefix.getLong(1);
      if (opcode == Mcap.DATA_END || opcode == Mcap.FOOTER) {
        if (length != (opcode == Mcap.FOOTER ? Mcap.FOOTER_FIELDS : Integer.BYTES)
            || nextIndexed < indexed.size()) {
          throw brokenAt(offset);
        }
        endRun();
        if (opcode == Mcap.DATA_END) {
          checkBareMessages(offset);
        }
        return;
      }
      if (opcode == 0 || !file.holds(offset + Mcap.RECORD_PREFIX, length)) {
        throw salvage(opcode, offset);
      }
      visit(opcode, offset, length + Mcap.RECORD_PREFIX);
      offset += Mcap.RECORD_PREFIX + length;
    }
  }

  /** Messages outside chunks have no checksum but that of the whole data section. */
  private void checkBareMessages(long dataEnd) {
    if (contents.blocks.stream().allMatch(McapBlock::isChunk)
        || !file.holds(dataEnd + Mcap.RECORD_PREFIX, Integer.BYTES)) {
      return;
    }
    long crc = fields(dataEnd, Mcap.RECORD_PREFIX + Integer.BYTES).u32();
    if (crc != 0 && crc != file.crc(0, dataEnd)) {
      contents.blocks.clear();
      throw BagException.damaged(
          file.name(), "it fails its checksum, and any message may be wrong");
    }
  }

  private void visit(int opcode, long offset, long length) {
    switch (opcode) {
      case Mcap.HEADER -> {
        McapFields header = fields(offset, length);
        header.sized(); // The profile; a channel's own encodings say more.
        contents.exactPublishTimes = header.string().equals(Mcap.LIBRARY);
      }
      case Mcap.SCHEMA, Mcap.CHANNEL -> contents.describe(opcode, fields(offset, length));
      case Mcap.MESSAGE -> visitMessage(offset, length);
      case Mcap.CHUNK -> visitChunk(offset, length);
      default -> {
        // Attachments, metadata, indexes, and records that are private or newer than this reader.
      }
    }
  }

  private McapFields fields(long offset, long length) {
    if (length > BagLimits.DESCRIPTION_BYTES) {
      throw BagLimits.descriptionsTooLarge(file.name());
    }
    return new McapFields(
        file.name(), file.view(offset + Mcap.RECORD_PREFIX, (int) length - Mcap.RECORD_PREFIX));
  }

  private void visitMessage(long offset, long length) {
    McapFields fields = fields(offset, Math.min(length, Mcap.RECORD_PREFIX + Mcap.MESSAGE_FIELDS));
    int channel = fields.u16();
    fields.u32();
    long time = fields.u64();
    long end = offset + length;
    // A power cut leaves zeros where data should be, and they may begin inside this message.
    if (end < file.size() && file.view(end, 1).get() == 0) {
      throw brokenAt(offset);
    }
    if (offset != runEnd || length >= LARGE_MESSAGE || runEnd - runStart >= RUN_BYTES) {
      endRun();
      runStart = offset;
    }
    note(channel, time);
    runEnd = end;
    if (length >= LARGE_MESSAGE) {
      endRun();
    }
  }

  private void visitChunk(long offset, long length) {
    endRun();
    McapRecords records = loader.loadChunk(offset, length, McapLoader.WHOLE);
    while (records.next()) {
      switch (records.opcode()) {
        case Mcap.SCHEMA, Mcap.CHANNEL -> contents.describe(records.opcode(), records.fields());
        case Mcap.MESSAGE -> note(records.channel(), records.time());
        default -> {
          // Private records, or ones newer than this reader.
        }
      }
    }
    loader.release(records);
    endBlock(true, offset, length);
  }

  /** Keeps the whole messages of a chunk in which the file ends, and says why the walk ends. */
  private BagException salvage(int opcode, long offset) {
    BagException broken = brokenAt(offset);
    if (opcode == Mcap.CHUNK && !McapSummary.endsProperly(file)) {
      try {
        visitChunk(offset, file.size() - offset);
      } catch (BagException e) {
        broken.addSuppressed(e);
      }
    }
    return broken;
  }

  private BagException brokenAt(long offset) {
    return McapSummary.endsProperly(file)
        ? BagException.damaged(file.name(), "there is no valid record at byte " + offset)
        : BagException.cutShort(file.name(), file.size());
  }

  private void note(int channel, long time) {
    channels.set(channel);
    times.include(time);
    falls.note(channel, time);
  }

  private void endRun() {
    long start = runStart;
    long length = runEnd - runStart;
    runStart = 0;
    runEnd = 0;
    if (length > 0) {
      endBlock(false, start, length);
    }
  }

  private void endBlock(boolean isChunk, long offset, long length) {
    if (!times.isEmpty()) {
      BitSet shared = contents.share(channels);
      contents.add(new McapBlock(isChunk, offset, length, 0, times.first(), times.last(), shared));
    }
    channels = new BitSet();
    times = new TimeRange();
  }
}

package lookout.bag.mcap;

import java.nio.ByteBuffer;
import lookout.bag.storage.BagLimits;
import lookout.bag.storage.DataFile;
import lookout.bag.storage.Storage;
import lookout.bag.storage.TimeRegressionDetector;
import org.jspecify.annotations.Nullable;

/** What the message indexes behind a chunk say of the chosen channels. */
final class McapMessageIndex {
  private static final int ENTRY_BYTES = 16;
  private static final int HEAD_BYTES = Mcap.RECORD_PREFIX + Short.BYTES + Integer.BYTES;

  /** How many chosen messages the chunk holds. */
  int count;

  /** Where in the chunk the last of them starts. */
  long lastOffset = McapLoader.WHOLE;

  /** Whether each channel's entries are listed in the order of writing. */
  boolean inWrittenOrder = true;

  /** Reads the indexes and tells {@code falls} their times. Null if they are absent or unsound. */
  static @Nullable McapMessageIndex read(
      DataFile file, McapBlock block, int[] selection, TimeRegressionDetector falls) {
    if (block.indexLength() == 0 || block.indexLength() > BagLimits.DESCRIPTION_BYTES) {
      return null;
    }
    McapMessageIndex index = new McapMessageIndex();
    ByteBuffer bytes = file.view(block.indexOffset(), (int) block.indexLength());
    int records = 0;
    for (int start = 0; start < bytes.limit(); records++) {
      if (bytes.limit() - start < HEAD_BYTES || bytes.get(start) != Mcap.MESSAGE_INDEX) {
        return null;
      }
      long end = start + Mcap.RECORD_PREFIX + bytes.getLong(start + 1);
      int channel = bytes.getChar(start + Mcap.RECORD_PREFIX);
      int entries = start + HEAD_BYTES;
      long entriesEnd = entries + Integer.toUnsignedLong(bytes.getInt(entries - Integer.BYTES));
      if (end > bytes.limit() || entriesEnd > end || !block.channels().get(channel)) {
        return null;
      }
      if (Storage.select(selection, channel) != Storage.UNUSED) {
        index.readEntries(bytes, entries, (int) entriesEnd, channel, falls);
      }
      start = (int) end;
    }
    return records == block.channels().cardinality() ? index : null;
  }

  private void readEntries(
      ByteBuffer bytes, int start, int end, int channel, TimeRegressionDetector falls) {
    long previous = -1;
    for (int entry = start; entry + ENTRY_BYTES <= end; entry += ENTRY_BYTES) {
      falls.note(channel, bytes.getLong(entry));
      long offset = bytes.getLong(entry + Long.BYTES);
      inWrittenOrder &= offset > previous;
      previous = offset;
      lastOffset = Math.max(lastOffset, offset);
      count++;
    }
  }
}

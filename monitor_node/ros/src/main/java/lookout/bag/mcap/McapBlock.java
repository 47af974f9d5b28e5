package lookout.bag.mcap;

import java.util.BitSet;
import lookout.bag.storage.Storage;

/**
 * A stretch of an MCAP file that is read at one go: a chunk record, or a run of bare messages.
 *
 * @param indexLength the bytes of message indexes that follow it, or 0 if none are known
 * @param channels those that have a message in it; equal sets are shared between blocks
 */
record McapBlock(
    boolean isChunk,
    long offset,
    long length,
    long indexLength,
    long firstTime,
    long lastTime,
    BitSet channels) {

  long indexOffset() {
    return offset + length;
  }

  boolean holdsAny(int[] selection) {
    for (int id = channels.nextSetBit(0); id >= 0; id = channels.nextSetBit(id + 1)) {
      if (Storage.select(selection, id) != Storage.UNUSED) {
        return true;
      }
    }
    return false;
  }
}

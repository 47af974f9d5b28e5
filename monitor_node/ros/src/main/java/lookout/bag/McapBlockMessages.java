package lookout.bag;

import java.nio.ByteBuffer;

/** The chosen messages of one MCAP block, in time order. */
final class McapBlockMessages extends BlockMessages {
  /** What to read from a file: the chosen messages with {@code from <= position < to}. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Request(int[] selection, long from, long to, boolean exactPublishTimes) {}

  private static final int SMALL_MESSAGE_BYTES = 2048;
  private static final int FETCH_BYTES = 32 * 1024;
  private static final int CACHE_LINE = 64;

  private final McapLoader loader;
  private final Request request;
  private final McapRecords records;
  private final ByteBuffer payload;
  private final long firstPosition;
  private final boolean dense;
  private int fetchedTo;

  /** Only keeps the compiler from dropping the reads of {@link #fetchAhead}. */
  @SuppressWarnings("UnusedVariable")
  private int fetched;

  McapBlockMessages(McapLoader loader, McapBlock block, int rank, Request request) {
    this.loader = loader;
    this.request = request;
    McapMessageIndex index =
        McapMessageIndex.read(loader.file(), block, request.selection, new FallDetector());
    records = loader.load(block, index == null ? McapLoader.WHOLE : index.lastOffset);
    payload = ByteBuffer.wrap(records.data());
    firstPosition = position(rank, 0);
    int found = collect(block);
    dense = records.end() / SMALL_MESSAGE_BYTES < found;
    if (index != null && found != index.count) {
      throw disagreement(block);
    }
  }

  /** Numbers a message by its block's rank in the file and its place in the block. */
  static long position(int rank, int start) {
    return (long) rank << Integer.SIZE | start;
  }

  /** Lists the messages asked for, and returns how many there are on the chosen channels. */
  private int collect(McapBlock block) {
    int found = 0;
    while (records.next()) {
      if (records.opcode() != Mcap.MESSAGE
          || Storage.select(request.selection, records.channel()) == Storage.UNUSED) {
        continue;
      }
      found++;
      long at = firstPosition + records.start();
      if (at >= request.from && at < request.to) {
        if (records.time() < block.firstTime()) {
          throw disagreement(block);
        }
        add(records.start(), records.time());
      }
    }
    return found;
  }

  private BagException disagreement(McapBlock block) {
    return new BagException(
        loader.file().name(),
        "the chunk at byte " + block.offset() + " does not hold what its index says",
        "write the index again with `mcap recover`");
  }

  @Override
  void moveTo(int start) {
    if (dense && start >= fetchedTo) {
      fetchAhead(start);
    }
    records.moveTo(start);
    time = records.time();
    topic = request.selection[records.channel()];
    position = firstPosition + records.start();
    // A writer that does not know when a message was sent repeats the log time, or leaves 0.
    long sent = records.publishTime();
    boolean measured = request.exactPublishTimes || (sent > 0 && sent != time);
    published = measured ? sent : MessageCursor.UNKNOWN;
  }

  /**
   * Draws the next stretch of the block into this core's cache. Another core wrote it, and reads in
   * a tight loop wait for their lines together, where a message's readers would wait for each.
   */
  private void fetchAhead(int start) {
    byte[] data = records.data();
    int end = Math.min(start + FETCH_BYTES, data.length);
    int sum = 0;
    for (int at = start; at < end; at += CACHE_LINE) {
      sum += data[at];
    }
    fetched = sum;
    fetchedTo = end;
  }

  @Override
  ByteBuffer payload() {
    return payload.limit(records.end()).position(records.payloadStart());
  }

  @Override
  public void close() {
    loader.release(records);
  }
}

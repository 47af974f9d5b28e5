package lookout.bag;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;

/** The chosen messages of one MCAP block, in time order. */
final class McapBlockMessages extends Messages {
  /** What to read from a file: the chosen messages with {@code from <= position < to}. */
  record Request(int[] selection, long from, long to, boolean exactPublishTimes) {}

  private final McapLoader loader;
  private final Request request;
  private final McapRecords records;
  private final ByteBuffer payload;
  private final long firstPosition;
  private int[] starts;
  private int count;
  private int taken;

  McapBlockMessages(McapLoader loader, McapBlock block, int rank, Request request) {
    this.loader = loader;
    this.request = request;
    McapMessageIndex index =
        McapMessageIndex.read(loader.file(), block, request.selection, new FallDetector());
    records = loader.load(block, index == null ? McapLoader.WHOLE : index.lastOffset);
    payload = ByteBuffer.wrap(records.data());
    firstPosition = position(rank, 0);
    starts = new int[index == null ? 64 : index.count + 1];
    int found = collect(block);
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
    long latest = block.firstTime();
    boolean sorted = true;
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
        sorted &= records.time() >= latest;
        latest = records.time();
        if (count == starts.length) {
          starts = Arrays.copyOf(starts, 2 * count);
        }
        starts[count++] = records.start();
      }
    }
    if (!sorted) {
      starts =
          Arrays.stream(starts, 0, count)
              .boxed()
              .sorted(Comparator.comparingLong(this::timeAt))
              .mapToInt(Integer::intValue)
              .toArray();
    }
    return found;
  }

  private long timeAt(int start) {
    records.moveTo(start);
    return records.time();
  }

  private BagException disagreement(McapBlock block) {
    return new BagException(
        loader.file().name(),
        "the chunk at byte " + block.offset() + " does not hold what its index says",
        "write the index again with `mcap recover`");
  }

  @Override
  boolean next() {
    if (taken == count) {
      return false;
    }
    time = timeAt(starts[taken++]);
    topic = request.selection[records.channel()];
    position = firstPosition + records.start();
    // A writer that does not know when a message was sent repeats the log time, or leaves 0.
    long sent = records.publishTime();
    boolean measured = request.exactPublishTimes || (sent > 0 && sent != time);
    published = measured ? sent : MessageCursor.UNKNOWN;
    return true;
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

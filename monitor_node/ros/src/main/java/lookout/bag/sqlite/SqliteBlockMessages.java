package lookout.bag.sqlite;

import java.nio.ByteBuffer;
import java.util.Arrays;
import lookout.bag.storage.BlockMessages;
import lookout.bag.storage.BufferPool;
import lookout.bag.storage.Storage;

/** The chosen messages of one block of a database, in time order. */
final class SqliteBlockMessages extends BlockMessages {
  /** The places of the columns in the table of messages. */
  record Columns(int topic, int time, int data) {}

  /**
   * What the blocks of one read share: the chosen messages with {@code from <= row < to}. Blocks
   * are loaded with one view of rows and read with another, since that happens on two threads.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Reading(
      SqliteFile file,
      BufferPool buffers,
      SqliteRow loadRow,
      SqliteRow row,
      Columns columns,
      int[] selection,
      long from,
      long to) {}

  // The parts of an entry. The loading thread notes them, so that few rows are parsed again.
  private static final int CELL = 0;
  private static final int ROW = 1;
  private static final int TOPIC = 2;
  private static final int TIME = 3;
  private static final int DATA_START = 4;
  private static final int DATA_LENGTH = 5;
  private static final int PARTS = 6;

  private final Reading reading;
  private final byte[] pages;
  private final ByteBuffer payload;
  private long[] entries = new long[64 * PARTS];
  private int end;
  private int current;

  SqliteBlockMessages(SqliteBlock block, Reading reading) {
    this.reading = reading;
    int[] leaves = block.leaves();
    pages = reading.buffers.lend(leaves.length * reading.file.pageSize);
    payload = ByteBuffer.wrap(pages);
    reading.file.forEachCell(leaves, pages, this::consider);
  }

  private void consider(int cell) {
    SqliteRow row = reading.loadRow;
    row.moveTo(pages, cell);
    int chosen = Storage.select(reading.selection, row.integer(reading.columns.topic));
    if (chosen == Storage.UNUSED || row.rowId() < reading.from || row.rowId() >= reading.to) {
      return;
    }
    if (end == entries.length) {
      entries = Arrays.copyOf(entries, 4 * end);
    }
    entries[end + CELL] = cell;
    entries[end + ROW] = row.rowId();
    entries[end + TOPIC] = chosen;
    entries[end + TIME] = row.integer(reading.columns.time);
    entries[end + DATA_START] = row.startInPages(reading.columns.data);
    entries[end + DATA_LENGTH] = row.length(reading.columns.data);
    add(end, entries[end + TIME]);
    end += PARTS;
  }

  @Override
  protected void moveTo(int entry) {
    current = entry;
    position = entries[entry + ROW];
    topic = (int) entries[entry + TOPIC];
    time = entries[entry + TIME];
  }

  @Override
  public ByteBuffer payload() {
    int start = (int) entries[current + DATA_START];
    if (start >= 0) {
      return payload.limit(start + (int) entries[current + DATA_LENGTH]).position(start);
    }
    // Blocks that overlap share the row, and with it the buffer for large payloads.
    reading.row.moveTo(pages, (int) entries[current + CELL]);
    return reading.row.bytes(reading.columns.data);
  }

  @Override
  public void close() {
    reading.buffers.takeBack(pages);
  }
}

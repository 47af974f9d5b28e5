package lookout.bag.mcap;

import com.github.luben.zstd.Zstd;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import lookout.bag.storage.OfferedQos;
import lookout.bag.storage.TimeRange;

/**
 * Writes a bag as one MCAP file in the {@code ros2} profile: zstd chunks, message and chunk
 * indexes, statistics and checksums. The same calls always give the same bytes. One thread at a
 * time may use a writer.
 */
public final class McapWriter implements Closeable {
  private static final int CHUNK_BYTES = 768 * 1024;
  private static final int MAX_TOPICS = 0xFFFF;
  private static final String COMPRESSION = "zstd";

  private final OutputStream out;
  private final int chunkBytes;
  private final CRC32 sectionCrc = new CRC32();
  private final RecordBuffer record = new RecordBuffer();
  private final RecordBuffer chunk = new RecordBuffer();
  private final RecordBuffer schemas = new RecordBuffer();
  private final RecordBuffer channels = new RecordBuffer();
  private final RecordBuffer chunkIndexes = new RecordBuffer();
  private final Map<List<String>, Integer> schemaIds = new HashMap<>();
  private final List<Tally> tallies = new ArrayList<>();
  private final TimeRange fileTimes = new TimeRange();
  private TimeRange chunkTimes = new TimeRange();
  private long offset;
  private int chunkCount;
  private boolean closed;

  /** A channel's messages: how many in the file, and where those of the open chunk lie. */
  private static final class Tally {
    final RecordBuffer index = new RecordBuffer();
    long messages;
  }

  /** Starts a file on a stream, which {@link #close} closes. */
  public McapWriter(OutputStream out) throws IOException {
    this(out, CHUNK_BYTES);
  }

  /** Starts a file whose chunks end once they hold {@code chunkBytes}, before compression. */
  public McapWriter(OutputStream out, int chunkBytes) throws IOException {
    this.out = out;
    this.chunkBytes = chunkBytes;
    record.u64(Mcap.MAGIC).begin(Mcap.HEADER).string("ros2").string(Mcap.LIBRARY).end();
    flushRecord();
  }

  /**
   * Declares a topic, and returns the number by which {@link #write} knows it.
   *
   * @param type a full name such as {@code std_msgs/msg/String}
   * @param definition the type's {@code .msg} text, followed by that of each type it uses
   * @param reliable whether the publisher was reliable rather than best-effort
   * @param latched whether the publisher was transient-local rather than volatile
   */
  public int addTopic(
      String name, String type, String definition, boolean reliable, boolean latched)
      throws IOException {
    if (tallies.size() == MAX_TOPICS) {
      throw new IllegalStateException("an MCAP file holds at most " + MAX_TOPICS + " topics");
    }
    int schema = schemaId(type, definition);
    tallies.add(new Tally());
    RecordBuffer metadata =
        new RecordBuffer().string(OfferedQos.KEY).string(OfferedQos.describe(reliable, latched));
    record.begin(Mcap.CHANNEL).u16(tallies.size()).u16(schema).string(name).string("cdr");
    record.sized(metadata.content()).end();
    channels.raw(record.content());
    flushRecord();
    return tallies.size();
  }

  private int schemaId(String type, String definition) throws IOException {
    List<String> key = List.of(type, definition);
    Integer known = schemaIds.get(key);
    if (known != null) {
      return known;
    }
    int id = schemaIds.size() + 1;
    schemaIds.put(key, id);
    record.begin(Mcap.SCHEMA).u16(id).string(type).string("ros2msg").string(definition).end();
    schemas.raw(record.content());
    flushRecord();
    return id;
  }

  /** Records a CDR message that was received as it was sent. The payload's position stays. */
  public void write(int topic, long timeNanos, ByteBuffer payload) throws IOException {
    write(topic, timeNanos, timeNanos, payload);
  }

  /** Records a CDR message with the times of its receipt and of its publication. */
  public void write(int topic, long receivedNanos, long publishedNanos, ByteBuffer payload)
      throws IOException {
    if (closed) {
      throw new IllegalStateException("the file is closed");
    }
    if (topic < 1 || topic > tallies.size()) {
      throw new IllegalArgumentException(topic + " is not a number that addTopic gave");
    }
    if (receivedNanos < 0 || publishedNanos < 0) {
      throw new IllegalArgumentException("MCAP has no times before 0");
    }
    Tally tally = tallies.get(topic - 1);
    tally.index.u64(receivedNanos).u64(chunk.size());
    chunk.begin(Mcap.MESSAGE).u16(topic).u32(tally.messages++);
    chunk.u64(receivedNanos).u64(publishedNanos).raw(payload).end();
    chunkTimes.include(receivedNanos);
    fileTimes.include(receivedNanos);
    if (chunk.size() >= chunkBytes) {
      flushChunk();
    }
  }

  /** Writes the last chunk and the summary, and closes the stream. */
  @Override
  public void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try (out) {
      flushChunk();
      record.begin(Mcap.DATA_END).u32(sectionCrc.getValue()).end();
      flushRecord();
      writeSummary();
    }
  }

  private void flushChunk() throws IOException {
    if (chunk.size() == 0) {
      return;
    }
    CRC32 crc = new CRC32();
    crc.update(chunk.content());
    byte[] packed = Zstd.compress(Arrays.copyOf(chunk.content().array(), chunk.size()));
    long chunkStart = offset;
    record.begin(Mcap.CHUNK).u64(chunkTimes.first()).u64(chunkTimes.last());
    record.u64(chunk.size()).u32(crc.getValue()).string(COMPRESSION);
    record.u64(packed.length).raw(ByteBuffer.wrap(packed)).end();
    flushRecord();

    long indexesStart = offset;
    RecordBuffer indexOffsets = new RecordBuffer();
    for (int id = 1; id <= tallies.size(); id++) {
      RecordBuffer index = tallies.get(id - 1).index;
      if (index.size() > 0) {
        indexOffsets.u16(id).u64(offset);
        record.begin(Mcap.MESSAGE_INDEX).u16(id).sized(index.content()).end();
        flushRecord();
        index.clear();
      }
    }
    chunkIndexes.begin(Mcap.CHUNK_INDEX).u64(chunkTimes.first()).u64(chunkTimes.last());
    chunkIndexes.u64(chunkStart).u64(indexesStart - chunkStart);
    chunkIndexes.sized(indexOffsets.content()).u64(offset - indexesStart);
    chunkIndexes.string(COMPRESSION).u64(packed.length).u64(chunk.size()).end();
    chunkCount++;
    chunk.clear();
    chunkTimes = new TimeRange();
  }

  private void writeSummary() throws IOException {
    sectionCrc.reset();
    long summaryStart = offset;
    RecordBuffer offsets = new RecordBuffer();
    for (RecordBuffer group : List.of(schemas, channels, statistics(), chunkIndexes)) {
      if (group.size() > 0) {
        int opcode = group.content().get(0);
        offsets.begin(Mcap.SUMMARY_OFFSET).u8(opcode).u64(offset).u64(group.size()).end();
        emit(group);
      }
    }
    long offsetsStart = offset;
    emit(offsets);
    record.u8(Mcap.FOOTER).u64(Mcap.FOOTER_FIELDS).u64(summaryStart).u64(offsetsStart);
    flushRecord();
    record.u32(sectionCrc.getValue()).u64(Mcap.MAGIC);
    flushRecord();
  }

  private RecordBuffer statistics() {
    RecordBuffer counts = new RecordBuffer();
    long total = 0;
    for (int id = 1; id <= tallies.size(); id++) {
      counts.u16(id).u64(tallies.get(id - 1).messages);
      total += tallies.get(id - 1).messages;
    }
    int attachments = 0;
    int metadataRecords = 0;
    RecordBuffer statistics = new RecordBuffer();
    statistics.begin(Mcap.STATISTICS).u64(total).u16(schemaIds.size()).u32(tallies.size());
    statistics.u32(attachments).u32(metadataRecords).u32(chunkCount);
    statistics.u64(fileTimes.first()).u64(fileTimes.last()).sized(counts.content()).end();
    return statistics;
  }

  private void flushRecord() throws IOException {
    emit(record);
    record.clear();
  }

  private void emit(RecordBuffer records) throws IOException {
    out.write(records.content().array(), 0, records.size());
    sectionCrc.update(records.content());
    offset += records.size();
  }
}

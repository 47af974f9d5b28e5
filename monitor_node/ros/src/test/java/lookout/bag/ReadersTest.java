package lookout.bag;

import com.github.luben.zstd.Zstd;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.List;
import lookout.bag.mcap.McapWriter;
import lookout.bag.mcap.RawMcap;
import lookout.bag.sqlite.SqliteBags;
import org.junit.jupiter.api.Nested;

/** Holds each way of storing a bag to the {@link ReaderContract}. */
class ReadersTest {
  private static final int PER_CHUNK = 10;

  abstract static class McapContract extends ReaderContract {
    @Override
    String extension() {
      return ".mcap";
    }
  }

  abstract static class SqliteContract extends ReaderContract {
    @Override
    String extension() {
      return ".db3";
    }
  }

  private static void compressInPlace(Path file) throws Exception {
    Files.write(file, Zstd.compress(Files.readAllBytes(file)));
  }

  @Nested
  class OwnWriter extends McapContract {
    @Override
    void write(Path file, List<Recorded> messages) throws Exception {
      try (McapWriter writer = new McapWriter(Files.newOutputStream(file), 1000)) {
        for (String topic : Recorded.TOPICS) {
          writer.addTopic(topic, Recorded.TYPE, Recorded.DEFINITION, true, topic.equals("/b"));
        }
        for (Recorded message : messages) {
          writer.write(message.id(), message.time(), ByteBuffer.wrap(message.payload()));
        }
      }
    }
  }

  @Nested
  class PlainChunksWithoutChecksums extends McapContract {
    @Override
    void write(Path file, List<Recorded> messages) throws Exception {
      RawMcap mcap = new RawMcap();
      mcap.withCrc = false;
      mcap.chunks("", PER_CHUNK, messages).save(file, true);
    }
  }

  @Nested
  class ZstdChunksWithoutChecksums extends McapContract {
    @Override
    void write(Path file, List<Recorded> messages) throws Exception {
      RawMcap mcap = new RawMcap();
      mcap.withCrc = false;
      mcap.chunks("zstd", PER_CHUNK, messages).save(file, true);
    }
  }

  @Nested
  class Lz4ChunksWithoutSummary extends McapContract {
    @Override
    void write(Path file, List<Recorded> messages) throws Exception {
      new RawMcap().chunks("lz4", PER_CHUNK, messages).save(file, false);
    }
  }

  @Nested
  class NoChunks extends McapContract {
    @Override
    void write(Path file, List<Recorded> messages) throws Exception {
      new RawMcap().bare(messages).save(file, true);
    }
  }

  @Nested
  class McapCompressedByFile extends McapContract {
    @Override
    String extension() {
      return ".mcap.zstd";
    }

    @Override
    void write(Path file, List<Recorded> messages) throws Exception {
      compressInPlace(new RawMcap().chunks("", PER_CHUNK, messages).save(file, true));
    }
  }

  @Nested
  class Sqlite extends SqliteContract {
    @Override
    void write(Path file, List<Recorded> messages) throws Exception {
      SqliteBags.write(file, true, messages);
    }
  }

  @Nested
  class SqliteWithoutIndex extends SqliteContract {
    @Override
    void write(Path file, List<Recorded> messages) throws Exception {
      SqliteBags.write(file, false, messages);
    }
  }

  @Nested
  class SqliteCompressedByMessage extends SqliteContract {
    @Override
    void write(Path file, List<Recorded> messages) throws Exception {
      try (Connection db = SqliteBags.create(file, true)) {
        SqliteBags.insert(db, messages, Zstd::compress);
      }
    }
  }

  @Nested
  class SqliteCompressedByFile extends SqliteContract {
    @Override
    String extension() {
      return ".db3.zstd";
    }

    @Override
    void write(Path file, List<Recorded> messages) throws Exception {
      SqliteBags.write(file, true, messages);
      compressInPlace(file);
    }
  }
}

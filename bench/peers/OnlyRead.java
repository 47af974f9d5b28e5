import com.github.luben.zstd.ZstdDecompressCtx;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;

/**
 * The least that a replay of /odom and /scan must do, with none of Lookout's code: fetch their rows
 * from a database, or decompress the chunks of an MCAP file, all of which hold some. It checks and
 * decodes nothing, and prints how many bytes it got.
 */
final class OnlyRead {
  private static final int CHUNK = 0x06;
  private static final int DATA_END = 0x0F;
  private static final int CHUNK_HEADER = 8 + 8 + 8 + 4 + 4 + "zstd".length() + 8;

  private OnlyRead() {}

  public static void main(String[] args) throws IOException, SQLException {
    System.out.println(args[0].endsWith(".mcap") ? chunks(Path.of(args[0])) : rows(args[0]));
  }

  private static long chunks(Path path) throws IOException {
    ByteBuffer prefix = ByteBuffer.allocateDirect(9).order(ByteOrder.LITTLE_ENDIAN);
    ByteBuffer packed = ByteBuffer.allocateDirect(4 << 20);
    ByteBuffer plain = ByteBuffer.allocateDirect(4 << 20);
    long bytes = 0;
    try (FileChannel file = FileChannel.open(path);
        ZstdDecompressCtx zstd = new ZstdDecompressCtx()) {
      for (long at = 8; ; at += prefix.capacity() + prefix.getLong(1)) {
        file.read(prefix.clear(), at);
        if (prefix.get(0) == DATA_END) {
          return bytes;
        }
        if (prefix.get(0) == CHUNK) {
          packed.clear().limit((int) prefix.getLong(1) - CHUNK_HEADER);
          file.read(packed, at + prefix.capacity() + CHUNK_HEADER);
          bytes += zstd.decompress(plain.clear(), packed.flip());
        }
      }
    }
  }

  private static long rows(String path) throws SQLException {
    String query =
        "SELECT data FROM messages WHERE topic_id IN"
            + " (SELECT id FROM topics WHERE name IN ('/odom', '/scan')) ORDER BY timestamp";
    long bytes = 0;
    try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + path);
        ResultSet rows = database.createStatement().executeQuery(query)) {
      while (rows.next()) {
        bytes += rows.getBytes(1).length;
      }
    }
    return bytes;
  }
}

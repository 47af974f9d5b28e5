package lookout.bag;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import lookout.bag.mcap.McapStorage;
import lookout.bag.sqlite.SideFiles;
import lookout.bag.sqlite.SqliteStorage;
import lookout.bag.storage.BagException;
import lookout.bag.storage.DataFile;
import lookout.bag.storage.Scratch;
import lookout.bag.storage.Storage;
import lookout.bag.storage.TimeRange;
import lookout.bag.storage.Topic;
import org.jspecify.annotations.Nullable;

/**
 * One data file of a bag, opened by what it holds rather than by its name.
 *
 * @param storage null if nothing of it can be read
 * @param damage why it ends early, if that is known before it is read
 */
record Part(Path file, @Nullable Storage storage, @Nullable BagException damage) {
  private static final String MCAP = "\u0089MCAP0\r\n";
  private static final String SQLITE = "SQLite format 3\0";
  private static final String ZSTD = "(\u00b5/\u00fd";

  static Part open(Path file, Scratch scratch, Consumer<String> warnings) {
    Path content = file;
    BagException cut = null;
    if (start(file, file).startsWith(ZSTD)) {
      content = scratch.newPath(file);
      cut = scratch.unpack(file, content);
    }
    String start = start(file, content);
    if (start.startsWith(MCAP)) {
      Storage storage = new McapStorage(file, content, warnings);
      return new Part(file, storage, cut == null ? storage.damage() : cut);
    }
    if (start.startsWith(SQLITE)) {
      try {
        Storage storage = new SqliteStorage(file, SideFiles.applied(content, scratch));
        return new Part(file, storage, cut == null ? storage.damage() : cut);
      } catch (BagException e) {
        return new Part(file, null, cut == null ? e : cut);
      }
    }
    if (MCAP.startsWith(start) || SQLITE.startsWith(start) || start.chars().allMatch(c -> c == 0)) {
      return new Part(file, null, BagException.cutShort(file, file.toFile().length()));
    }
    throw notABag(file, start);
  }

  private static String start(Path name, Path content) {
    try (DataFile data = new DataFile(name, content)) {
      ByteBuffer start = data.view(0, (int) Math.min(data.size(), 32));
      return StandardCharsets.ISO_8859_1.decode(start).toString();
    }
  }

  private static BagException notABag(Path file, String start) {
    if (start.startsWith("#ROSBAG")) {
      return new BagException(
          file, "it is a ROS 1 bag", "convert it with `rosbags-convert` (pip install rosbags)");
    }
    if (start.startsWith("version https://git-lfs")) {
      return new BagException(
          file, "it is a Git LFS pointer, not the recording", "fetch it with `git lfs pull`");
    }
    return new BagException(
        file,
        "it is neither an MCAP file nor an SQLite database",
        "give a bag's folder, or an .mcap or .db3 file; unpack an archive first");
  }

  Map<Integer, Topic> topics() {
    return storage == null ? Map.of() : storage.topics();
  }

  TimeRange times() {
    return storage == null ? new TimeRange() : storage.times();
  }
}

package lookout.bag.storage;

import com.github.luben.zstd.ZstdIOException;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A private temporary folder for copies of a bag's files, so that nothing is ever written beside
 * the bag. It is made on first use, and goes when it is closed or the process is told to stop.
 */
public final class Scratch implements AutoCloseable {
  private static final int STRIDE = 128 * 1024;

  private final Thread cleaner = new Thread(this::delete, "bag-scratch-cleaner");
  private @Nullable Path folder;
  private boolean deleted;
  private int files;

  /** Returns a name for a new file. */
  public synchronized Path newPath(Path source) {
    try {
      if (folder == null) {
        Runtime.getRuntime().addShutdownHook(cleaner);
        folder = Files.createTempDirectory(parent(), "lookout-bag-");
      }
      return folder.resolve("part" + files++);
    } catch (IOException e) {
      throw noRoom(source, e);
    }
  }

  /** Copies a file, without its permissions: the copy must be writable. */
  public void copy(Path source, Path target) {
    try (DataFile file = new DataFile(source, source);
        OutputStream out = create(target)) {
      file.stream(0, file.size()).transferTo(out);
    } catch (IOException e) {
      throw noRoom(source, e);
    }
  }

  /**
   * Decompresses a zstd file as far as it is sound.
   *
   * @return why it could not be decompressed to its end, or null if it was
   */
  public @Nullable BagException unpack(Path source, Path target) {
    try (DataFile file = new DataFile(source, source);
        InputStream in = new ZstdInputStreamNoFinalizer(file.stream(0, file.size()));
        OutputStream out = create(target)) {
      long limit = BagLimits.UNPACK_BYTES + BagLimits.UNPACK_RATIO * file.size();
      byte[] buffer = new byte[STRIDE];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        limit -= count;
        if (limit < 0) {
          throw new BagException(
              source,
              "it unpacks to more than " + BagLimits.UNPACK_RATIO + " times its size",
              "if it is a real recording, unpack it with `zstd -d` and replay that file");
        }
        out.write(buffer, 0, count);
      }
      return null;
    } catch (ZstdIOException e) {
      if (String.valueOf(e.getMessage()).contains("Truncated")) {
        return BagException.cutShort(source, source.toFile().length());
      }
      // What came out before the fault was noticed may be wrong already.
      throw BagException.damaged(source, "it cannot be decompressed (" + e.getMessage() + ")");
    } catch (IOException e) {
      throw noRoom(source, e);
    }
  }

  private synchronized OutputStream create(Path target) throws IOException {
    if (deleted) {
      throw new IOException("the program is stopping");
    }
    return Files.newOutputStream(target);
  }

  private static Path parent() {
    String chosen = System.getenv("TMPDIR");
    return Path.of(
        chosen == null || chosen.isEmpty() ? System.getProperty("java.io.tmpdir") : chosen);
  }

  private static BagException noRoom(Path source, IOException cause) {
    return new BagException(
        source,
        "a working copy cannot be written under " + parent() + " (" + cause.getMessage() + ")",
        "set TMPDIR to a writable folder with room for the unpacked bag");
  }

  private synchronized void delete() {
    deleted = true;
    if (folder == null) {
      return;
    }
    try (Stream<Path> copies = Files.list(folder)) {
      for (Path copy : copies.toList()) {
        Files.deleteIfExists(copy);
      }
      Files.delete(folder);
    } catch (IOException e) {
      LoggerFactory.getLogger(Scratch.class).warn("could not remove {}: {}", folder, e.toString());
    }
    folder = null;
  }

  @Override
  public void close() {
    delete();
    try {
      Runtime.getRuntime().removeShutdownHook(cleaner);
    } catch (IllegalStateException stopping) {
      // The hook is running, or has run, and finds nothing left to do.
    }
  }
}

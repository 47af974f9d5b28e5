package lookout.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import lookout.input.InputException;
import lookout.input.Place;
import org.jspecify.annotations.Nullable;

/**
 * A file that appears whole or not at all. It is written as a hidden draft beside its target and
 * renamed by {@link #commit}; closing it without that leaves an older file as it was. Open it
 * before long work, so that a bad path is refused at once.
 */
public final class OutputFile implements AutoCloseable {
  /** Writes a file's text. */
  @FunctionalInterface
  public interface Content {
    /** Writes it all, and leaves the writer open. */
    void writeTo(Writer writer) throws IOException;
  }

  /** Writes a part of a file. */
  @FunctionalInterface
  public interface Part {
    /** Writes it, and leaves the stream open. Every part of a file gets the same stream. */
    void writeTo(OutputStream out) throws IOException;
  }

  private final Path named;
  private final Path target;
  private final Path draft;
  private @Nullable OutputStream appended;

  private OutputFile(Path named, Path target, Path draft) {
    this.named = named;
    this.target = target;
    this.draft = draft;
  }

  /**
   * Starts a file.
   *
   * @throws InputException if it could not be written there
   */
  public static OutputFile create(Path file) {
    Place place = Place.of(file);
    try {
      boolean exists = Files.exists(file);
      if (exists && !Files.isRegularFile(file)) {
        throw new InputException(
            place, "this is a folder or a device", "name an ordinary file to write");
      }
      Path target = exists ? file.toRealPath() : file.toAbsolutePath();
      Path draft =
          target.resolveSibling(".lookout-" + Long.toHexString(System.nanoTime()) + ".part");
      if (!Files.isDirectory(target.resolveSibling("."))) {
        throw new InputException(
            place, "its folder does not exist", "make the folder, or choose another path");
      }
      Files.createFile(draft).toFile().deleteOnExit();
      return new OutputFile(file, target, draft);
    } catch (IOException e) {
      throw new InputException(
          place, "it cannot be written: " + InputException.reason(e), "choose another path", e);
    }
  }

  /** The draft, which exists and is empty at first. Write to it, close it, then commit. */
  public Path draft() {
    return draft;
  }

  /** Adds to the draft. */
  public void append(Part part) {
    try {
      if (appended == null) {
        appended = new BufferedOutputStream(Files.newOutputStream(draft));
      }
      part.writeTo(appended);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Writes the whole file as UTF-8, and commits it. */
  public void write(Content content) {
    try (BufferedWriter writer = Files.newBufferedWriter(draft, UTF_8)) {
      content.writeTo(writer);
    } catch (IOException e) {
      throw failure(e);
    }
    commit();
  }

  /** Puts the draft in the target's place, once it is safely on the disk. */
  public void commit() {
    try {
      if (appended != null) {
        appended.close();
      }
      try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        channel.force(true);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Removes the draft, unless it was committed. */
  @Override
  public void close() {
    try {
      Files.deleteIfExists(draft);
      if (appended != null) {
        appended.close();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException(
        named + " could not be written: " + InputException.reason(cause), cause);
  }
}

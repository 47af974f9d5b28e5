package lookout.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;

/**
 * The one place that decodes users' text. It reads UTF-8, and UTF-16 and UTF-32 in either byte
 * order, with or without a byte-order mark. It never guesses a code page.
 */
public final class TextFiles {
  /** The fix for text in a code page. */
  public static final String SAVE_AS_UTF8 = "save the file as UTF-8";

  private static final int HEAD = 4;
  private static final int FIRST_READ = 1 << 13;

  private TextFiles() {}

  /**
   * Reads a small file whole, with {@code \n} for every kind of line end.
   *
   * @throws InputException if it is missing, is not text, or is longer than {@code maxBytes}
   */
  public static String read(Path file, int maxBytes) {
    Place place = Place.of(file);
    try (InputStream text = asUtf8(open(file), place)) {
      byte[] bytes = text.readNBytes(maxBytes + 1);
      if (bytes.length > maxBytes) {
        throw new InputException(
            place,
            "it is larger than the limit of " + maxBytes / 1024 + " KiB",
            "check that this is the file you meant, or split it");
      }
      return decode(bytes, place).replace("\r\n", "\n").replace('\r', '\n');
    } catch (IOException e) {
      throw InputException.unreadable(place, e);
    }
  }

  /** Opens a file's bytes, and refuses a folder by name. */
  public static InputStream open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new InputException(Place.of(file), "this is a folder", "name a file in it");
    }
    return Files.newInputStream(file);
  }

  /**
   * The same text as UTF-8 with no byte-order mark. UTF-8 passes through unchecked and at full
   * speed. Nothing is read ahead of the first line, so a live stream is not held up.
   */
  public static InputStream asUtf8(InputStream bytes, Place place) throws IOException {
    Rewindable in = new Rewindable(bytes, FIRST_READ);
    byte[] head = new byte[FIRST_READ];
    int length = in.read(head);
    // A line end from a live writer may be all there is for now; a mark or a NUL never is.
    if (length > 0 && length < HEAD && (head[length - 1] != '\n' || head[0] == 0)) {
      for (int next; length < HEAD && (next = in.read()) >= 0; ) {
        head[length++] = (byte) next;
        if (next == '\n' && head[0] > 0) {
          break;
        }
      }
    }
    if (length <= 0) {
      return in;
    }
    Charset charset = charset(head, length);
    byte[] mark = "\uFEFF".getBytes(charset);
    int skip =
        length >= mark.length && Arrays.equals(head, 0, mark.length, mark, 0, mark.length)
            ? mark.length
            : 0;
    in.unread(head, skip, length - skip);
    return charset.equals(UTF_8) ? in : new Transcoder(in, charset, place);
  }

  /** A name in the one form in which names are compared: macOS writes accents as two characters. */
  public static String canonical(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) >= 0x80) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
      }
    }
    return name;
  }

  /** The text without white space at its ends, no-break and zero-width spaces included. */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isBlank(text.charAt(from))) {
      from++;
    }
    while (to > from && isBlank(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF';
  }

  private static Charset charset(byte[] head, int length) {
    if (length >= HEAD) {
      if (head[0] == 0 && head[1] == 0 && (head[2] == 0 || head[2] == -2) && head[3] != 0) {
        return Charset.forName("UTF-32BE");
      }
      if (head[0] != 0 && (head[1] == 0 || head[1] == -2) && head[2] == 0 && head[3] == 0) {
        return Charset.forName("UTF-32LE");
      }
    }
    if (length >= 2) {
      if ((head[0] == -1 && head[1] == -2) || (head[0] > 0 && head[1] == 0)) {
        return UTF_16LE;
      }
      if ((head[0] == -2 && head[1] == -1) || (head[0] == 0 && head[1] > 0)) {
        return UTF_16BE;
      }
    }
    return UTF_8;
  }

  private static String decode(byte[] bytes, Place place) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    boolean malformed = UTF_8.newDecoder().decode(in, out, true).isError();
    long line = 1;
    for (int i = 0; i < in.position(); i++) {
      if (bytes[i] == 0) {
        throw new InputException(
            place.atLine(line), "this is not a text file", "check the order of the arguments");
      }
      line += bytes[i] == '\n' ? 1 : 0;
    }
    if (malformed) {
      throw new InputException(
          place.atLine(line),
          "this line is not UTF-8; the file may be in a Windows code page",
          SAVE_AS_UTF8);
    }
    return out.flip().toString();
  }
}

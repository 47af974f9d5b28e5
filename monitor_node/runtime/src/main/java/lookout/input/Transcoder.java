package lookout.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;

/** Turns a stream of UTF-16 or UTF-32 into UTF-8 as it is read. */
final class Transcoder extends InputStream {
  private static final int CHARS = 8192;

  private final Reader reader;
  private final Charset charset;
  private final Place place;
  private final CharsetEncoder encoder = UTF_8.newEncoder();
  private final CharBuffer chars = CharBuffer.allocate(CHARS);
  private final ByteBuffer bytes = ByteBuffer.allocate(3 * CHARS).flip();

  Transcoder(InputStream in, Charset charset, Place place) {
    this.reader = new InputStreamReader(in, charset.newDecoder());
    this.charset = charset;
    this.place = place;
  }

  @Override
  public int read() throws IOException {
    return fill() ? bytes.get() & 0xff : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, bytes.remaining());
    bytes.get(target, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private boolean fill() throws IOException {
    try {
      while (!bytes.hasRemaining()) {
        if (reader.read(chars) < 0) {
          return false;
        }
        if (encoder.encode(chars.flip(), bytes.clear(), false).isError()) {
          throw new CharacterCodingException();
        }
        chars.compact();
        bytes.flip();
      }
      return true;
    } catch (CharacterCodingException e) {
      throw new InputException(
          place,
          "it starts as " + charset + " text, but is cut short or holds something else",
          "check that this is the file you meant, and " + TextFiles.SAVE_AS_UTF8,
          e);
    }
  }
}

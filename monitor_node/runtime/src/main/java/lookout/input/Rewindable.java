package lookout.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;

/**
 * A stream whose start can be looked at and put back. Having given back such bytes it does not also
 * wait for more, as its superclass would, so a line from a live writer is never held up.
 */
public final class Rewindable extends PushbackInputStream {
  /** A stream to which {@code capacity} bytes can be put back. */
  public Rewindable(InputStream in, int capacity) {
    super(in, capacity);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int putBack = buf == null ? 0 : buf.length - pos;
    return super.read(bytes, offset, putBack > 0 ? Math.min(length, putBack) : length);
  }
}

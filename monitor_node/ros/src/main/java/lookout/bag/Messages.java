package lookout.bag;

import java.nio.ByteBuffer;

/** A stream of messages. The fields describe the current one, and are set by {@link #next}. */
abstract class Messages implements AutoCloseable {
  /** The index of the topic in {@link Bag#topics}. */
  int topic;

  long time;

  /** When the message was sent, or {@link MessageCursor#UNKNOWN}. */
  long published = MessageCursor.UNKNOWN;

  /** Grows in the order in which the file was written. */
  long position;

  /** Moves to the next message, or throws {@link BagException} where the file is damaged. */
  abstract boolean next();

  /** Returns the stored bytes, valid until the next call of {@link #next}. */
  abstract ByteBuffer payload();

  @Override
  public abstract void close();

  final void describeAs(Messages other) {
    topic = other.topic;
    time = other.time;
    published = other.published;
    position = other.position;
  }
}

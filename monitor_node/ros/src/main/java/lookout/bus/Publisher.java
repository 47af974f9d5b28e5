package lookout.bus;

import java.nio.ByteBuffer;

/** Sends messages on one topic. */
public interface Publisher extends AutoCloseable {
  /**
   * Sends the CDR bytes from position to limit, and leaves the buffer as it was. It never waits for
   * a subscriber: one that stalls misses the oldest messages.
   */
  void publish(ByteBuffer payload);

  /** Sends all of these CDR bytes. */
  default void publish(byte[] payload) {
    publish(ByteBuffer.wrap(payload));
  }

  /** Returns how many subscriptions are matched with this publisher. One node may hold several. */
  int subscriberCount();

  @Override
  void close();
}

package lookout.bus;

import java.nio.ByteBuffer;

/** Lets each message through once, however many readers got it, and tells latched from live. */
interface Deduplicator {
  /** Where the findings go. */
  interface Outcome {
    void deliver(ByteBuffer payload, long receivedAt, boolean latched, long ageNanos);

    void lose(long count);
  }

  /** Judges the feed's present sample. */
  void accept(Feed feed);

  /** Says whether each transient-local reader needs a volatile one beside it. */
  default boolean needsVolatileTwin() {
    return false;
  }

  /** Returns how long {@link #endSpin} can be put off. */
  default long patience(long now) {
    return Long.MAX_VALUE;
  }

  default void endSpin(long now) {}
}

package lookout.bus;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * The sieve for clients that hand over nothing but a message's content.
 *
 * <p>Equal content is delivered as often as the one reader that got it most often. A message is
 * latched if a transient-local reader gets it and the volatile reader beside it does not, so such a
 * message is held for a moment, to see.
 */
final class ContentSieve implements Sieve {
  private static final long HOLD_NANOS = 100_000_000L;
  private static final long MEMORY_NANOS = 2_000_000_000L;
  private static final int MOST_REMEMBERED = 2 * Feed.DEPTH;

  private final Outcome outcome;
  private final ArrayDeque<Seen> seen = new ArrayDeque<>();
  private final ArrayDeque<Held> held = new ArrayDeque<>();
  private int kindsHeard;
  private long remembered;

  ContentSieve(Outcome outcome) {
    this.outcome = outcome;
  }

  @Override
  public boolean needsVolatileTwin() {
    return true;
  }

  @Override
  public void accept(Feed feed) {
    Sample sample = feed.sample;
    long now = sample.receivedAt;
    int kind = 1 << feed.kind();
    kindsHeard |= kind;
    while (!seen.isEmpty()
        && (seen.size() >= MOST_REMEMBERED || now - seen.getFirst().at > MEMORY_NANOS)) {
      seen.removeFirst();
    }
    long hash = hash(sample.payload);
    Seen twin = kindsHeard == kind ? null : newToKind(hash, kind);
    if (twin != null) {
      twin.kinds |= kind;
      if (!feed.qos.latched() && held.removeIf(message -> message.seen == twin)) {
        deliverLive(sample, twin);
      }
      return;
    }
    Seen fresh = new Seen(hash, now, kind);
    seen.addLast(fresh);
    if (feed.qos.latched()) {
      ByteBuffer copy = ByteBuffer.allocate(sample.payload.remaining()).put(sample.payload).flip();
      held.addLast(new Held(copy, fresh));
    } else {
      deliverLive(sample, fresh);
    }
  }

  @Override
  public long patience(long now) {
    return held.isEmpty() ? Long.MAX_VALUE : held.getFirst().seen.at + HOLD_NANOS - now;
  }

  @Override
  public void endSpin(long now) {
    while (patience(now) <= 0) {
      release(now);
    }
  }

  // What was held before a live message is older than it, and must not come after it.
  private void deliverLive(Sample sample, Seen live) {
    while (!held.isEmpty() && held.getFirst().seen.number < live.number) {
      release(sample.receivedAt);
    }
    outcome.deliver(sample.payload, sample.receivedAt, false, 0);
  }

  private void release(long now) {
    // It may as well have been sent just after the subscription began, before the two had met.
    outcome.lose(0);
    outcome.deliver(held.removeFirst().payload, now, true, Delivery.UNKNOWN_AGE);
  }

  /** Returns the oldest message of this content that a reader of this kind has not got yet. */
  private @Nullable Seen newToKind(long hash, int kind) {
    for (Seen message : seen) {
      if (message.hash == hash && (message.kinds & kind) == 0) {
        return message;
      }
    }
    return null;
  }

  /** FNV-1a. */
  private static long hash(ByteBuffer payload) {
    long hash = 0xcbf29ce484222325L;
    for (int i = payload.position(); i < payload.limit(); i++) {
      hash = (hash ^ (payload.get(i) & 0xff)) * 0x100000001b3L;
    }
    return hash;
  }

  private final class Seen {
    final long number = remembered++;
    final long hash;
    final long at;
    int kinds;

    Seen(long hash, long at, int kinds) {
      this.hash = hash;
      this.at = at;
      this.kinds = kinds;
    }
  }

  private record Held(ByteBuffer payload, Seen seen) {}
}

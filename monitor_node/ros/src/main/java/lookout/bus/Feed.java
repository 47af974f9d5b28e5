package lookout.bus;

/** One reader of a subscription, with the next message that it has to offer. */
final class Feed {
  /** How many messages may wait: a fifth of a second at 10 kHz. */
  static final int DEPTH = 2000;

  final Qos qos;
  final Sample sample = new Sample();
  private final FittedSubscription subscription;
  private final Client.Reader reader;
  private boolean hasSample;
  private boolean closed;
  private int taken;
  private long lostBefore;

  Feed(FittedSubscription subscription, Client.Reader reader, Qos qos) {
    this.subscription = subscription;
    this.reader = reader;
    this.qos = qos;
  }

  /** Returns a number below 4 that tells this feed from the subscription's others. */
  int kind() {
    return kind(qos.reliable(), qos.latched());
  }

  static int kind(boolean reliable, boolean latched) {
    return (reliable ? 2 : 0) | (latched ? 1 : 0);
  }

  static Qos qosOf(int kind) {
    return new Qos((kind & 2) != 0, (kind & 1) != 0, DEPTH);
  }

  void beginSpin() {
    taken = 0;
    advance();
    if (hasSample) {
      long before = lostBefore;
      lostBefore = reader.lostCount();
      if (lostBefore > before) {
        subscription.lose(lostBefore - before);
      }
    }
  }

  boolean hasSample() {
    return hasSample;
  }

  boolean precedes(Feed other) {
    long lead = other.sample.receivedAt - sample.receivedAt;
    return lead > 0 || (lead == 0 && sample.turn < other.sample.turn);
  }

  void deliver(long receivedAt) {
    hasSample = false;
    sample.receivedAt = receivedAt;
    if (taken == DEPTH && sample.sequence == Sample.NO_SEQUENCE) {
      // The queue was full, and nothing else tells whether it overflowed.
      subscription.lose(0);
    }
    subscription.accept(this);
    advance();
  }

  int matchedCount() {
    return closed ? 0 : reader.matchedCount();
  }

  boolean isClosed() {
    return closed;
  }

  void close() {
    if (!closed) {
      closed = true;
      hasSample = false;
      reader.close();
    }
  }

  // A flood must not keep the spin from returning.
  private void advance() {
    hasSample = !closed && taken < DEPTH && reader.take(sample);
    if (hasSample) {
      taken++;
    }
  }
}

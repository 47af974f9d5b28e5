package lookout.bus;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * The deduplicator for clients that tell who sent a message and when. It follows each publisher on
 * one reader, the most reliable that is known to keep up with it, and only ever moves forward in
 * that publisher's messages, so an old value never replaces a newer one.
 */
final class SenderDeduplicator implements Deduplicator {
  /** Publishers come and go for ever; the one that has been silent longest is forgotten. */
  private static final int MAX_SENDERS = 1024;

  private final Outcome outcome;
  private final long subscribedAt;
  private final LongSupplier wallTime;
  private final List<Sender> senders = new ArrayList<>();

  SenderDeduplicator(Outcome outcome, long subscribedAt, LongSupplier wallTime) {
    this.outcome = outcome;
    this.subscribedAt = subscribedAt;
    this.wallTime = wallTime;
  }

  @Override
  public void accept(Feed feed) {
    Sample sample = feed.sample;
    boolean sequenced = sample.sequence != Sample.NO_SEQUENCE;
    long place = sequenced ? sample.sequence : sample.sentAt;
    boolean latched = feed.qos.latched() && sample.sentAt < subscribedAt;
    int index = indexOf(sample.sender);
    if (index < 0) {
      Sender stranger = new Sender(sample.sender, feed, place, sample.receivedAt);
      stranger.live = !latched;
      remember(stranger);
      deliver(sample, latched);
      return;
    }
    Sender sender = senders.get(index);
    sender.lastReceivedAt = sample.receivedAt;
    if (feed != sender.feed) {
      if (!sender.feed.isClosed() && feed.kind() < sender.feed.kind()) {
        return;
      }
      // A better reader takes over; it may have to pass what the other has delivered already.
      sender.feed = feed;
      sender.catchingUp = true;
    }
    // Once a reader has caught up, its own order holds even if the sender's clock is set back.
    if (sender.catchingUp && place <= sender.last) {
      if (place < sender.first && !latched) {
        outcome.lose(1);
      }
      return;
    }
    sender.catchingUp = false;
    long skipped = sequenced && !latched ? place - sender.last - 1 : 0;
    sender.last = place;
    if (skipped > 0) {
      outcome.lose(skipped);
    }
    // After a live message none is latched, whatever the sender's clock says.
    sender.live |= !latched;
    deliver(sample, !sender.live);
  }

  private void deliver(Sample sample, boolean latched) {
    long age = latched ? Math.max(0, wallTime.getAsLong() - sample.sentAt) : 0;
    outcome.deliver(
        sample.payload, sample.receivedAt, latched, Math.min(age, Delivery.UNKNOWN_AGE));
  }

  private int indexOf(long id) {
    for (int i = 0; i < senders.size(); i++) {
      if (senders.get(i).id == id) {
        return i;
      }
    }
    return -1;
  }

  private void remember(Sender sender) {
    if (senders.size() == MAX_SENDERS) {
      senders.sort((a, b) -> Long.signum(b.lastReceivedAt - a.lastReceivedAt));
      senders.remove(MAX_SENDERS - 1);
    }
    senders.add(sender);
  }

  private static final class Sender {
    final long id;
    final long first;
    long last;
    long lastReceivedAt;
    Feed feed;
    boolean catchingUp;
    boolean live;

    Sender(long id, Feed feed, long place, long lastReceivedAt) {
      this.id = id;
      this.feed = feed;
      this.first = place;
      this.last = place;
      this.lastReceivedAt = lastReceivedAt;
    }
  }
}

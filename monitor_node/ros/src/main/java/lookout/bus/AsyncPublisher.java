package lookout.bus;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Publishes from a thread of its own, in order, since a middleware may make a publisher wait for a
 * subscriber that has stalled. When a topic's queue is full, its oldest message gives way, so the
 * newest always goes out. Buffers are reused.
 */
final class AsyncPublisher {
  private static final Logger LOG = LoggerFactory.getLogger(AsyncPublisher.class);
  private static final int MAX_MESSAGES = 4096;
  private static final long MAX_BYTES = 8L << 20;
  private static final int MAX_SPARES = 64;
  private static final long FLUSH_NANOS = 2_000_000_000L;

  /** One entry for each waiting message. All state is guarded by this object's monitor. */
  private final ArrayDeque<Queued> turns = new ArrayDeque<>();

  private @Nullable Thread thread;
  private boolean sending;
  private boolean stuck;
  private boolean closed;

  synchronized Publisher inFrontOf(Publisher publisher, String topic) {
    if (thread == null) {
      thread = new Thread(this::sendUntilClosed, "lookout-publisher");
      thread.setDaemon(true);
      thread.start();
    }
    return new Queued(publisher, topic);
  }

  /** Sends what waits and ends the thread. Returns false if the middleware did not let it. */
  synchronized boolean close() {
    boolean flushed = flush();
    closed = true;
    notifyAll();
    return flushed;
  }

  private synchronized boolean flush() {
    // Closing many publishers must not wait for one stalled subscriber many times.
    long deadline = System.nanoTime() + (stuck ? 0 : FLUSH_NANOS);
    boolean interrupted = false;
    while ((sending || !turns.isEmpty()) && deadline - System.nanoTime() > 0) {
      try {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    stuck = sending || !turns.isEmpty();
    return !stuck;
  }

  private void sendUntilClosed() {
    try {
      for (Queued queued = nextTurn(); queued != null; queued = nextTurn()) {
        queued.sendOldest();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized @Nullable Queued nextTurn() throws InterruptedException {
    sending = false;
    if (turns.isEmpty()) {
      notifyAll();
    }
    while (turns.isEmpty() && !closed) {
      wait();
    }
    sending = !closed;
    return closed ? null : turns.removeFirst().takeOldest();
  }

  private final class Queued implements Publisher {
    private final Publisher publisher;
    private final String topic;
    private final ArrayDeque<ByteBuffer> waiting = new ArrayDeque<>();
    private final ArrayDeque<ByteBuffer> spares = new ArrayDeque<>();
    private ByteBuffer inHand = ByteBuffer.allocate(0);
    private long bytes;
    private boolean ended;
    private boolean failedBefore;

    Queued(Publisher publisher, String topic) {
      this.publisher = publisher;
      this.topic = topic;
    }

    @Override
    public void publish(ByteBuffer payload) {
      int length = payload.remaining();
      synchronized (AsyncPublisher.this) {
        if (ended || closed) {
          throw new IllegalStateException("the publisher on " + topic + " is closed");
        }
        if (waiting.size() >= MAX_MESSAGES || (bytes > MAX_BYTES && !waiting.isEmpty())) {
          recycle(removeOldest());
        } else {
          turns.addLast(this);
        }
        ByteBuffer copy = spares.pollLast();
        if (copy == null || copy.capacity() < length) {
          copy = ByteBuffer.allocate(length + length / 4);
        }
        waiting.addLast(copy.clear().put(0, payload, payload.position(), length).limit(length));
        bytes += length;
        AsyncPublisher.this.notifyAll();
      }
    }

    Queued takeOldest() {
      recycle(inHand);
      inHand = removeOldest();
      return this;
    }

    void sendOldest() {
      try {
        publisher.publish(inHand);
      } catch (RuntimeException e) {
        if (!failedBefore) {
          failedBefore = true;
          LOG.warn("A message on {} could not be sent: {}", topic, e.getMessage());
        }
      }
    }

    private ByteBuffer removeOldest() {
      ByteBuffer oldest = waiting.removeFirst();
      bytes -= oldest.limit();
      return oldest;
    }

    private void recycle(ByteBuffer buffer) {
      if (spares.size() < MAX_SPARES && (long) spares.size() * buffer.capacity() < MAX_BYTES) {
        spares.addLast(buffer);
      }
    }

    @Override
    public int subscriberCount() {
      return publisher.subscriberCount();
    }

    @Override
    public void close() {
      ended = true;
      if (flush()) {
        publisher.close();
      }
    }
  }
}

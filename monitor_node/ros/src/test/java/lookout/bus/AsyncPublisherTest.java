package lookout.bus;

import static lookout.bus.Inbox.int32;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class AsyncPublisherTest {
  private final AsyncPublisher outbox = new AsyncPublisher();
  private final List<Integer> sent = new CopyOnWriteArrayList<>();
  private final Semaphore middleware = new Semaphore(0);
  private boolean freed;

  @Test
  void neverWaitsForAStalledMiddlewareAndKeepsTheNewestOfEachTopic() {
    Publisher busy = outbox.inFrontOf(new Stalling(), "/busy");
    Publisher rare = outbox.inFrontOf(new Stalling(), "/rare");

    busy.publish(int32(0));
    rare.publish(int32(-1));
    for (int i = 1; i <= 20_000; i++) {
      busy.publish(int32(i));
    }
    middleware.release(Integer.MAX_VALUE);
    while (!sent.contains(20_000)) {
      LockSupport.parkNanos(1_000_000);
    }

    assertThat(sent).contains(-1).hasSizeLessThan(5000);
    assertThat(sent.stream().filter(value -> value >= 0).toList()).isSorted();
    assertThat(outbox.close()).isTrue();
  }

  @Test
  void sendsWhatWaitsBeforeAPublisherCloses() {
    Publisher publisher = outbox.inFrontOf(new Stalling(), "/a");
    middleware.release(3);

    List.of(1, 2, 3).forEach(value -> publisher.publish(int32(value)));
    publisher.close();

    assertThat(sent).containsExactly(1, 2, 3);
    assertThat(freed).isTrue();
    assertThat(outbox.close()).isTrue();
  }

  @Test
  void givesUpOnAStuckMiddlewareWithoutFreeingWhatItUses() {
    Publisher publisher = outbox.inFrontOf(new Stalling(), "/a");
    publisher.publish(int32(1));

    publisher.close();

    assertThat(freed).isFalse();
    assertThat(outbox.close()).isFalse();
    middleware.release();
  }

  private final class Stalling implements Publisher {
    @Override
    public void publish(ByteBuffer payload) {
      middleware.acquireUninterruptibly();
      sent.add(payload.order(ByteOrder.LITTLE_ENDIAN).getInt(4));
    }

    @Override
    public int subscriberCount() {
      return 1;
    }

    @Override
    public void close() {
      freed = true;
    }
  }
}

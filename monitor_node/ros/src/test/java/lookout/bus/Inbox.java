package lookout.bus;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** Notes what a subscription to {@code std_msgs/msg/Int32} receives. */
public final class Inbox implements MessageHandler {
  public static final String TYPE = "std_msgs/msg/Int32";

  /** One delivery. */
  public record Message(int value, long receivedAt, boolean latched, long ageNanos) {}

  public final List<Message> messages = new ArrayList<>();

  /** Values, and each loss as {@code "lost N"}, in the order in which they were told. */
  public final List<Object> events = new ArrayList<>();

  public int publishers;

  public static byte[] int32(int value) {
    return ByteBuffer.allocate(8)
        .putInt(0x10000)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(value)
        .array();
  }

  @Override
  public void onMessage(Delivery delivery) {
    ByteBuffer payload = delivery.payload();
    int value = payload.order(ByteOrder.LITTLE_ENDIAN).getInt(payload.position() + 4);
    messages.add(
        new Message(value, delivery.receivedAt(), delivery.latched(), delivery.ageNanos()));
    events.add(value);
  }

  @Override
  public void onLoss(long count) {
    events.add("lost " + count);
  }

  @Override
  public void onPublishers(int count) {
    publishers = count;
  }

  public List<Integer> values() {
    return messages.stream().map(Message::value).toList();
  }
}

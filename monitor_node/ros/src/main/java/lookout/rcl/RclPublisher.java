package lookout.rcl;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import lookout.bus.Publisher;
import lookout.bus.Qos;

/** One rcl publisher of messages that are already serialized. */
final class RclPublisher implements Publisher {
  private final RclClient client;
  private final Memory publisher = Rcl.zeroed();
  private final SerializedMessage message;
  private boolean closed;

  RclPublisher(RclClient client, String topic, Pointer typeSupport, Qos qos) {
    this.client = client;
    Rcl.Options options = Rcl.rcl_publisher_get_default_options();
    try {
      Rcl.check(
          Rcl.rcl_publisher_init(publisher, client.node, typeSupport, topic, options.with(qos)),
          "publish on " + topic);
    } finally {
      Reference.reachabilityFence(options);
    }
    this.message = new SerializedMessage(client.allocator.getPointer());
  }

  boolean isClosed() {
    return closed;
  }

  @Override
  public void publish(ByteBuffer payload) {
    message.set(payload);
    Rcl.check(Rcl.rcl_publish_serialized_message(publisher, message.pointer(), null), "publish");
  }

  @Override
  public int subscriberCount() {
    if (closed) {
      return 0;
    }
    Rcl.check(
        Rcl.rcl_publisher_get_subscription_count(publisher, client.result), "count subscribers");
    return (int) client.result.getLong(0);
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      Rcl.succeeded(Rcl.rcl_publisher_wait_for_all_acked(publisher, client.farewellNanos()));
      Rcl.succeeded(Rcl.rcl_publisher_fini(publisher, client.node));
      message.close();
      publisher.close();
    }
  }
}

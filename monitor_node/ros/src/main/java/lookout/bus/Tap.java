package lookout.bus;

import java.nio.ByteBuffer;

/** Sees every message of an {@link InProcessNetwork} as it is sent, and is no subscriber. */
@FunctionalInterface
public interface Tap {
  /** Takes a message sent at this virtual time. The payload is valid only during the call. */
  void onMessage(String topic, String type, Qos qos, long timeNanos, ByteBuffer payload);
}

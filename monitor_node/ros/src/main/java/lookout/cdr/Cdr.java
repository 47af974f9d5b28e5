package lookout.cdr;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import lookout.msg.MessageType;

/**
 * Whole messages to and from maps. This is the convenient way, and allocates freely; {@link
 * CdrMessage} and {@link CdrWriter} are the fast one.
 */
public final class Cdr {
  private Cdr() {}

  /**
   * Encodes a message in little-endian order. A nested message is a Map, an array is a Collection
   * or any Java array, and a number is any Number that fits. A field that is left out takes its
   * default, or else zero or nothing.
   *
   * @throws IllegalArgumentException if a key is no field, or a value does not suit its field
   */
  public static byte[] encode(MessageType type, Map<String, ?> values) {
    return encode(type, values, ByteOrder.LITTLE_ENDIAN);
  }

  /** Encodes a message in either byte order. */
  public static byte[] encode(MessageType type, Map<String, ?> values, ByteOrder order) {
    CdrWriter writer = new CdrWriter(order);
    new MapEncoder(writer).message(type, values);
    return writer.toByteArray();
  }

  /**
   * Decodes a payload into a map in field order. Values are Boolean, String, Float, Double,
   * BigInteger for {@code uint64}, Long for every other integer, List and Map.
   *
   * @throws CdrException if the payload is not a message of the type
   */
  public static Map<String, Object> decode(MessageType type, ByteBuffer payload) {
    CdrMessage message = new CdrMessage(type);
    if (!message.read(payload)) {
      throw new CdrException(message.problem());
    }
    return new MapDecoder(message).message(type, message.layout(), 0);
  }
}

package lookout.rcl;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;

/** A native buffer of CDR bytes, which the middleware grows as it needs to. */
final class SerializedMessage implements AutoCloseable {
  private static final int FIRST_CAPACITY = 1024;

  private final Memory struct = Rcl.zeroed();
  private ByteBuffer view = ByteBuffer.allocate(0);
  private long viewAddress;

  SerializedMessage(Pointer allocator) {
    Rcl.check(Rcl.rcutils_uint8_array_init(struct, FIRST_CAPACITY, allocator), "make a buffer");
  }

  Pointer pointer() {
    return struct;
  }

  /** Returns the native bytes themselves. The view is made anew only when they have moved. */
  ByteBuffer bytes() {
    long address = struct.getLong(Layout.MESSAGE_BUFFER);
    int length = Math.toIntExact(struct.getLong(Layout.MESSAGE_LENGTH));
    if (address != viewAddress || length > view.capacity()) {
      viewAddress = address;
      view = Rcl.ANYWHERE.getByteBuffer(address, struct.getLong(Layout.MESSAGE_CAPACITY));
    }
    return view.clear().limit(length);
  }

  void set(ByteBuffer payload) {
    int length = payload.remaining();
    if (length > struct.getLong(Layout.MESSAGE_CAPACITY)) {
      Rcl.check(Rcl.rcutils_uint8_array_resize(struct, length + length / 4L), "grow a buffer");
    }
    struct.setLong(Layout.MESSAGE_LENGTH, length);
    bytes().put(0, payload, payload.position(), length);
  }

  @Override
  public void close() {
    Rcl.succeeded(Rcl.rcutils_uint8_array_fini(struct));
    struct.close();
  }
}

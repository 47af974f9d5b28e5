package lookout.sampler;

import lookout.cdr.CdrMessage;
import lookout.msg.Primitive;

/** The message on {@code /clock}. */
public final class ClockMessage {
  public static final String TYPE = "rosgraph_msgs/msg/Clock";

  private ClockMessage() {}

  /** The time of a tick that has been read, in nanoseconds. */
  public static long timeOf(CdrMessage tick) {
    int seconds = tick.offsetOf(0);
    return tick.integer(Primitive.INT32, seconds) * 1_000_000_000L
        + tick.integer(Primitive.UINT32, seconds + Integer.BYTES);
  }
}

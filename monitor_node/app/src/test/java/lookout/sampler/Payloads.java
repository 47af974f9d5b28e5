package lookout.sampler;

import java.nio.ByteBuffer;
import lookout.cdr.CdrWriter;

/** Messages for tests. All but {@code /clock} are {@code std_msgs/msg/Float64}. */
public final class Payloads {
  public static final long MS = 1_000_000;
  public static final String NUMBER = "std_msgs/msg/Float64";
  public static final String CLOCK = "rosgraph_msgs/msg/Clock";

  private Payloads() {}

  public static ByteBuffer number(double data) {
    return new CdrWriter().float64(data).payload();
  }

  public static ByteBuffer clock(long millis) {
    return new CdrWriter().time(millis * MS).payload();
  }

  public static ByteBuffer tooShort() {
    return new CdrWriter().int8(1).payload();
  }
}

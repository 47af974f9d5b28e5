package lookout.bag.storage;

import java.nio.file.Path;

/** The sizes past which a bag is refused, so that no file can use up the heap or the disk. */
public final class BagLimits {
  public static final int MIB = 1 << 20;

  /** One message, or one MCAP chunk, once decompressed. */
  public static final int MESSAGE_BYTES = 64 * MIB;

  /** MCAP chunks that overlap in time, and so are in memory together. */
  public static final int OPEN_CHUNK_BYTES = 96 * MIB;

  public static final int CHUNKS = 1_000_000;

  /** The names, QoS and definitions of one file's topics, or a {@code metadata.yaml}. */
  public static final int DESCRIPTION_BYTES = 16 * MIB;

  /** The highest topic number in a file, which is MCAP's own limit. */
  public static final int TOPIC_ID = 0xFFFF;

  /** A compressed file may unpack to this much, and {@link #UNPACK_RATIO} times its own size. */
  public static final long UNPACK_BYTES = 64L * MIB;

  public static final int UNPACK_RATIO = 5000;

  public static final int CLOCK_RESETS = 10_000;

  private BagLimits() {}

  public static BagException tooLarge(Path file, String what, long limit, String hint) {
    return new BagException(file, what + " is over the limit of " + limit / MIB + " MiB", hint);
  }

  public static BagException messageTooLarge(Path file, String what) {
    return tooLarge(
        file,
        what,
        MESSAGE_BYTES,
        "write the bag again with `ros2 bag convert`, with smaller chunks and without the topic"
            + " that has such messages");
  }

  public static BagException descriptionsTooLarge(Path file) {
    return tooLarge(
        file,
        "the description of its topics",
        DESCRIPTION_BYTES,
        "keep only the topics you need with `ros2 bag convert`");
  }
}

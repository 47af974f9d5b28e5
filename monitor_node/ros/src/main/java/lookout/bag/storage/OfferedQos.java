package lookout.bag.storage;

import java.util.regex.Pattern;

/** The YAML text in which rosbag2 keeps the QoS of a topic's publishers. */
public final class OfferedQos {
  /** Its key in {@code metadata.yaml} and in an MCAP channel, and its column in a database. */
  public static final String KEY = "offered_qos_profiles";

  // Policies are rmw's numbers up to metadata version 8, and names from version 9.
  private static final Pattern TRANSIENT_LOCAL =
      Pattern.compile("\\bdurability: *(1|transient_local)\\b");

  private OfferedQos() {}

  /** Whether any of the publishers keeps its last messages for late subscribers. */
  public static boolean isLatched(String profiles) {
    return TRANSIENT_LOCAL.matcher(profiles).find();
  }

  /** Describes one publisher, in the numbered form that every release's player reads. */
  public static String describe(boolean reliable, boolean latched) {
    String unlimited = "\n    sec: 9223372036\n    nsec: 854775807";
    return String.join(
        "\n  ",
        "- history: 1",
        "depth: " + (latched ? 1 : 10),
        "reliability: " + (reliable ? 1 : 2),
        "durability: " + (latched ? 1 : 2),
        "deadline:" + unlimited,
        "lifespan:" + unlimited,
        "liveliness: 1",
        "liveliness_lease_duration:" + unlimited,
        "avoid_ros_namespace_conventions: false");
  }
}

package lookout.bus;

/**
 * The qualities of service that decide whether a subscription and a publisher match.
 *
 * @param reliable whether lost messages are sent again
 * @param latched whether the newest messages are kept for late subscribers (transient-local)
 * @param depth how many messages are kept
 */
public record Qos(boolean reliable, boolean latched, int depth) {
  /** ROS 2's default: reliable and volatile. */
  public static final Qos DEFAULT = new Qos(true, false, 10);

  /** What drivers use: best effort and volatile. */
  public static final Qos SENSOR_DATA = new Qos(false, false, 5);

  /** Reliable, and a late subscriber gets the newest message. */
  public static final Qos LATCHED = new Qos(true, true, 1);

  public Qos {
    if (depth < 1) {
      throw new IllegalArgumentException("depth must be at least 1, not " + depth);
    }
  }

  public Qos withDepth(int depth) {
    return new Qos(reliable, latched, depth);
  }

  /** Says whether a subscription that asks for this matches a publisher that offers that. */
  public boolean matches(Qos offered) {
    return (offered.reliable || !reliable) && (offered.latched || !latched);
  }
}

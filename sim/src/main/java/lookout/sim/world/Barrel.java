package lookout.sim.world;

/**
 * A waste barrel.
 *
 * @param stand where the rover stops to look at it
 * @param source what it gives off, as measured one metre away
 */
public record Barrel(
    String name, Point position, Point stand, boolean cut, boolean rust, Radiation source) {
  /** That of a 200-litre drum, in metres. */
  public static final double RADIUS = 0.29;

  /** How far off the camera can make out a cut, in metres. */
  public static final double IN_SIGHT = 2.0;

  private static final double STAND_OFF = 1.2;

  /** The stand on the side that faces the aisle, which runs along the x axis. */
  public static Point usualStand(Point position) {
    return new Point(position.x(), position.y() - Math.copySign(STAND_OFF, position.y()));
  }
}

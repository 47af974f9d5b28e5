package lookout.sim.world;

/** A place on the hall's floor, in metres from the base. */
public record Point(double x, double y) {
  /** Where the rover starts, which is the origin of its odometry. */
  public static final Point BASE = new Point(0, 0);

  public double distanceTo(Point other) {
    return StrictMath.hypot(other.x - x, other.y - y);
  }

  /** The least distance to any place on the straight way between two others. */
  public double distanceToWay(Point from, Point to) {
    double dx = to.x - from.x;
    double dy = to.y - from.y;
    double squared = dx * dx + dy * dy;
    double along = squared == 0 ? 0 : ((x - from.x) * dx + (y - from.y) * dy) / squared;
    double clamped = Math.max(0, Math.min(1, along));
    return distanceTo(new Point(from.x + clamped * dx, from.y + clamped * dy));
  }
}

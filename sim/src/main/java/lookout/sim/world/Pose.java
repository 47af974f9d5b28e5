package lookout.sim.world;

/** Where the rover is, and its heading in radians, anticlockwise from the x axis. */
public record Pose(Point position, double heading) {
  public static final Pose START = new Pose(Point.BASE, 0);

  /** How far to turn to face a place: from -pi to pi, positive to the left. */
  public double bearingTo(Point place) {
    double direction = StrictMath.atan2(place.y() - position.y(), place.x() - position.x());
    return StrictMath.IEEEremainder(direction - heading, 2 * Math.PI);
  }
}

package lookout.sim.agent;

import java.util.Optional;
import lookout.sim.world.Point;
import lookout.sim.world.Pose;
import lookout.sim.world.Twist;
import org.jspecify.annotations.Nullable;

/** Steers one leg: straight to a goal, then round to face what is to be looked at. */
final class Pilot {
  private static final double CRUISE = 1.0;
  private static final double TOP_TURN = 1.5;
  private static final double SPEED_GAIN = 2;
  private static final double TURN_GAIN = 3;
  private static final double THERE = 0.1;
  private static final double ON_COURSE = 0.3;
  private static final double FACING = 0.08;

  private final Point goal;
  private final @Nullable Point toFace;
  private boolean arrived;

  Pilot(Point goal, @Nullable Point toFace) {
    this.goal = goal;
    this.toFace = toFace;
  }

  /** The command for this pose, or nothing once the leg is done. */
  Optional<Twist> steer(Pose pose) {
    double distance = pose.position().distanceTo(goal);
    // Turning on the spot makes a skid-steered rover creep, which must not start the leg again.
    arrived |= distance < THERE;
    if (!arrived) {
      double bearing = pose.bearingTo(goal);
      double speed = Math.abs(bearing) < ON_COURSE ? Math.min(CRUISE, SPEED_GAIN * distance) : 0;
      return Optional.of(new Twist(speed, turnBy(bearing)));
    }
    double bearing = toFace == null ? 0 : pose.bearingTo(toFace);
    return Math.abs(bearing) < FACING
        ? Optional.empty()
        : Optional.of(new Twist(0, turnBy(bearing)));
  }

  private static double turnBy(double bearing) {
    return Math.max(-TOP_TURN, Math.min(TOP_TURN, TURN_GAIN * bearing));
  }
}

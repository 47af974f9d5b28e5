package lookout.sim.world;

import java.time.Duration;
import java.util.SplittableRandom;

/** The motion of a Clearpath Jackal: a differential drive with its limits and a little slip. */
public final class Jackal {
  public static final double TOP_SPEED = 2;
  public static final double TOP_TURN = 4;

  /** It stops when no command has come for this long. */
  public static final Duration COMMAND_TIMEOUT = Duration.ofMillis(500);

  private static final double SLIP = 0.05;

  private final SplittableRandom random;
  private Pose pose = Pose.START;
  private Twist motion = Twist.STILL;
  private Twist command = Twist.STILL;
  private Duration commandAge = Duration.ZERO;

  public Jackal(long seed) {
    random = new SplittableRandom(seed);
  }

  /** Takes a command, cut down to the limits. One that holds a NaN stops the rover. */
  public void command(Twist wanted) {
    boolean usable = !Double.isNaN(wanted.speed()) && !Double.isNaN(wanted.turn());
    command =
        usable
            ? new Twist(limit(wanted.speed(), TOP_SPEED), limit(wanted.turn(), TOP_TURN))
            : Twist.STILL;
    commandAge = Duration.ZERO;
  }

  public void advance(Duration time) {
    Twist driven = commandAge.compareTo(COMMAND_TIMEOUT) < 0 ? command : Twist.STILL;
    commandAge = commandAge.plus(time);
    motion = new Twist(driven.speed() * grip(), driven.turn() * grip());

    double seconds = time.toNanos() / 1e9;
    double distance = motion.speed() * seconds;
    double turned = motion.turn() * seconds;
    double midway = pose.heading() + turned / 2;
    Point reached =
        new Point(
            pose.position().x() + distance * StrictMath.cos(midway),
            pose.position().y() + distance * StrictMath.sin(midway));
    pose = new Pose(reached, StrictMath.IEEEremainder(pose.heading() + turned, 2 * Math.PI));
  }

  public Pose pose() {
    return pose;
  }

  public Twist motion() {
    return motion;
  }

  private double grip() {
    return 1 - SLIP * random.nextDouble();
  }

  private static double limit(double value, double most) {
    return Math.max(-most, Math.min(most, value));
  }
}

package lookout.sim.world;

/** A speed ahead in metres a second, and a rate of turn to the left in radians a second. */
public record Twist(double speed, double turn) {
  public static final Twist STILL = new Twist(0, 0);
}

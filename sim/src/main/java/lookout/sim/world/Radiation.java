package lookout.sim.world;

/** Counts per second of each kind of radiation. */
public record Radiation(double alpha, double beta, double gamma) {
  public static final Radiation NONE = new Radiation(0, 0, 0);

  public double total() {
    return alpha + beta + gamma;
  }

  Radiation plus(Radiation other) {
    return new Radiation(alpha + other.alpha, beta + other.beta, gamma + other.gamma);
  }

  Radiation times(double factor) {
    return new Radiation(alpha * factor, beta * factor, gamma * factor);
  }
}

package lookout.sim.world;

import java.util.random.RandomGenerator;

/** Draws counts of decays. */
final class Poisson {
  /** Above this mean the normal curve fits well, and exp(-mean) nears the least double. */
  private static final double NEARLY_NORMAL = 600;

  private Poisson() {}

  static long draw(double mean, RandomGenerator random) {
    if (mean > NEARLY_NORMAL) {
      return Math.max(0, Math.round(random.nextGaussian(mean, Math.sqrt(mean))));
    }
    // Knuth's method: how many uniform factors it takes to fall below exp(-mean).
    double floor = StrictMath.exp(-mean);
    long count = 0;
    for (double product = random.nextDouble(); product > floor; product *= random.nextDouble()) {
      count++;
    }
    return count;
  }
}

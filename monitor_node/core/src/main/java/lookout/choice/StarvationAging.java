package lookout.choice;

import java.util.Arrays;

/**
 * Keeps sensors from starving. A sensor's worth doubles for each turn that it is wanted and left
 * off, and falls back once it has been on for a whole turn.
 */
final class StarvationAging {
  /** Enough to outweigh any ratio of gains, and far from overflow. */
  private static final int MAX_DOUBLINGS = 600;

  private final double[] waited;
  private final double[] served;
  private final double[] factors;

  StarvationAging(int sensors) {
    waited = new double[sensors];
    served = new double[sensors];
    factors = new double[sensors];
  }

  void reset() {
    Arrays.fill(waited, 0);
    Arrays.fill(served, 0);
    Arrays.fill(factors, 1);
  }

  double of(int sensor) {
    return factors[sensor];
  }

  /** Counts a window that was that many turns long, and says whether any factor changed. */
  boolean pass(double turns, boolean[] on, double[] payoffs) {
    boolean changed = false;
    for (int sensor = 0; sensor < on.length; sensor++) {
      if (on[sensor]) {
        served[sensor] += turns;
      } else if (payoffs[sensor] > 0) {
        waited[sensor] += turns;
        served[sensor] = 0;
      }
      if (served[sensor] >= 1) {
        waited[sensor] = 0;
      }
      double factor = Math.scalb(1.0, (int) Math.min(waited[sensor], MAX_DOUBLINGS));
      changed |= factor != factors[sensor];
      factors[sensor] = factor;
    }
    return changed;
  }
}

package lookout.choice;

import java.util.Arrays;

/** What one property stands to gain from its own sensors, in one state, over having them off. */
final class Prospect {
  /** Smaller differences, as a share of the value, are rounding. */
  private static final double NOISE = 1e-10;

  /** The choices in which every sensor adds something, and the gain of each. */
  final int[] bundles;

  final double[] gains;

  /** A gain for each sensor on its own, where its worth is known to exist but not its size. */
  final double[] guesses;

  /** A prospect made of guesses alone. */
  Prospect(double[] guesses) {
    this(new int[] {0}, new double[] {0}, guesses);
  }

  /**
   * @param choices the affordable choices in rising order, which hold each of their subsets
   * @param values the value of each
   */
  Prospect(int[] choices, double[] values, double[] guesses) {
    this.guesses = guesses;
    double[] best = new double[choices[choices.length - 1] + 1];
    int[] found = new int[choices.length];
    int count = 0;
    best[0] = values[0];
    for (int i = 1; i < choices.length; i++) {
      int choice = choices[i];
      for (int rest = choice; rest != 0; rest &= rest - 1) {
        best[choice] = Math.max(best[choice], best[choice & ~Integer.lowestOneBit(rest)]);
      }
      if (values[i] > best[choice] * (1 + NOISE)) {
        best[choice] = values[i];
        found[count++] = choice;
      }
    }
    bundles = Arrays.copyOf(found, count);
    gains = new double[count];
    for (int i = 0; i < count; i++) {
      gains[i] = best[bundles[i]] - values[0];
    }
  }
}

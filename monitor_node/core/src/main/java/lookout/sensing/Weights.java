package lookout.sensing;

/**
 * The weights of one of the paper's metrics, which score an atom by its place in a formula.
 *
 * @param and how a conjunction combines its operands' scores
 * @param next the factor of X and Y
 * @param untilLeft with {@code untilRight}, the factors of U, M, S, F and O
 * @param releaseLeft with {@code releaseRight}, the factors of R, W, G and H
 */
public record Weights(
    Conjunction and,
    double next,
    double untilLeft,
    double untilRight,
    double releaseLeft,
    double releaseRight) {

  /** How a conjunction combines its operands' scores. */
  public enum Conjunction {
    MIN,
    MAX
  }

  /** Checks the factors. */
  public Weights {
    for (double factor : new double[] {next, untilLeft, untilRight, releaseLeft, releaseRight}) {
      if (!(factor >= 0) || Double.isInfinite(factor)) {
        throw new IllegalArgumentException(
            "a metric has the weight " + factor + "; give a finite one of 0 or more");
      }
    }
  }
}

package lookout.engine;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import lookout.bdd.Bdd;
import lookout.bdd.TooMuchWork;
import lookout.ltl.Truth;
import org.jspecify.annotations.Nullable;

/**
 * Answers whether obligations can be met and whether they can fail, within limits. Each question
 * has an allowance of work, and all draw on a credit that steps refill, so that a hard formula
 * costs a bounded amount for each step in the long run.
 */
final class Prover {
  private static final long MIN_ALLOWANCE = 1_000;
  private static final long MAX_ALLOWANCE = 1_000_000;
  private static final long MAX_CREDIT = 8_000_000;
  private static final long INCOME = 2_000;

  /** Leaves nodes for the transitions themselves, which cannot be skipped. */
  private static final int MAX_NODES = Bdd.MAX_NODES / 2;

  private final Obligations obligations;
  private final Bdd bdd;
  private final ConstantWords constantWords;
  private final Approximation approximation;
  private final Tableau tableau;
  private final Map<Integer, Truth> answers = new HashMap<>();
  private long credit = MAX_CREDIT;

  Prover(Obligations obligations) {
    this.obligations = obligations;
    this.bdd = obligations.bdd;
    this.constantWords = new ConstantWords(obligations);
    this.approximation = new Approximation(obligations);
    this.tableau = new Tableau(obligations, constantWords::satisfy);
  }

  long bytes() {
    return tableau.bytes() + 64L * answers.size();
  }

  void earn() {
    credit = Math.min(MAX_CREDIT, credit + INCOME);
  }

  void takeCreditOf(Prover other) {
    credit = other.credit;
  }

  /**
   * Whether some word meets the obligation, or if {@code negated} fails it.
   *
   * @param timed whether the obligation has slots; the answer then holds for all their counters
   * @return unknown if the counters decide, or past the allowance
   */
  Truth isPossible(int obligation, boolean negated, boolean timed) {
    if (obligation <= Bdd.TRUE) {
      return Truth.of((obligation == Bdd.TRUE) != negated);
    }
    int question = negated ? -obligation : obligation;
    Truth answer = answers.get(question);
    if (answer == null) {
      answer = withinAllowance(() -> decide(obligation, negated, timed));
      if (answer == null) {
        return Truth.UNKNOWN;
      }
      answers.put(question, answer);
    }
    return answer;
  }

  /** The task's result, or null if it passed the allowance. */
  <T> @Nullable T withinAllowance(Supplier<T> task) {
    long start = bdd.work();
    long affordable = bdd.size() > MAX_NODES ? 0 : Math.min(credit, MAX_ALLOWANCE);
    bdd.allow(Math.max(MIN_ALLOWANCE, affordable));
    try {
      return task.get();
    } catch (TooMuchWork tooHard) {
      return null;
    } finally {
      credit = Math.max(0, credit - (bdd.work() - start));
    }
  }

  private Truth decide(int obligation, boolean negated, boolean timed) {
    // On a constant word an instance's counter makes no difference, so slots may stay.
    int goal = negated ? obligations.negation(obligation) : obligation;
    if (constantWords.satisfy(goal)) {
      return Truth.TRUE;
    }
    if (obligations.property.horizon() > 0) {
      if (tableau.isSatisfiable(approximation.stronger(goal))) {
        return Truth.TRUE;
      }
      if (!tableau.isSatisfiable(approximation.weaker(goal))) {
        return Truth.FALSE;
      }
    }
    return timed ? Truth.UNKNOWN : Truth.of(tableau.isSatisfiable(goal));
  }
}

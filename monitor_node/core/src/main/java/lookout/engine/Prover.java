package lookout.engine;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import lookout.bdd.Bdd;
import lookout.bdd.TooMuchWork;
import lookout.ltl.Truth;
import org.jspecify.annotations.Nullable;

/**
 * Answers whether duties can be met and whether they can fail, within limits. Each question has an
 * allowance of work, and all draw on a credit that steps refill, so that a hard formula costs a
 * bounded amount for each step in the long run.
 */
final class Prover {
  private static final long LEAST_ALLOWANCE = 1_000;
  private static final long MOST_ALLOWANCE = 1_000_000;
  private static final long MOST_CREDIT = 8_000_000;
  private static final long INCOME = 2_000;

  /** Leaves nodes for the transitions themselves, which cannot be skipped. */
  private static final int MOST_NODES = Bdd.MAX_NODES / 2;

  private final Duties duties;
  private final Bdd bdd;
  private final ConstantWords constantWords;
  private final Approximation approximation;
  private final Tableau tableau;
  private final Map<Integer, Truth> answers = new HashMap<>();
  private long credit = MOST_CREDIT;

  Prover(Duties duties) {
    this.duties = duties;
    this.bdd = duties.bdd;
    this.constantWords = new ConstantWords(duties);
    this.approximation = new Approximation(duties);
    this.tableau = new Tableau(duties, constantWords::satisfy);
  }

  long bytes() {
    return tableau.bytes() + 64L * answers.size();
  }

  void earn() {
    credit = Math.min(MOST_CREDIT, credit + INCOME);
  }

  void takeCreditOf(Prover other) {
    credit = other.credit;
  }

  /**
   * Whether some word meets the duty, or if {@code negated} fails it.
   *
   * @param timed whether the duty has slots; the answer then holds for all their counters
   * @return unknown if the counters decide, or past the allowance
   */
  Truth isPossible(int duty, boolean negated, boolean timed) {
    if (duty <= Bdd.TRUE) {
      return Truth.of((duty == Bdd.TRUE) != negated);
    }
    int question = negated ? -duty : duty;
    Truth answer = answers.get(question);
    if (answer == null) {
      answer = withinAllowance(() -> decide(duty, negated, timed));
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
    long affordable = bdd.size() > MOST_NODES ? 0 : Math.min(credit, MOST_ALLOWANCE);
    bdd.allow(Math.max(LEAST_ALLOWANCE, affordable));
    try {
      return task.get();
    } catch (TooMuchWork tooHard) {
      return null;
    } finally {
      credit = Math.max(0, credit - (bdd.work() - start));
    }
  }

  private Truth decide(int duty, boolean negated, boolean timed) {
    // On a constant word an instance's counter makes no difference, so slots may stay.
    int goal = negated ? duties.negation(duty) : duty;
    if (constantWords.satisfy(goal)) {
      return Truth.TRUE;
    }
    if (duties.property.horizon() > 0) {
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

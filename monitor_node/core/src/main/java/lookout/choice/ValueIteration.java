package lookout.choice;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import lookout.bdd.TooMuchWork;
import lookout.choice.SensorMdp.Exits;
import lookout.engine.State;

/**
 * Value iteration over the states that one state can reach. A conclusive verdict is worth 1, less a
 * discount for each step until it comes. The number of rounds is fixed, so that a state's values do
 * not depend on the state from which it was reached.
 */
final class ValueIteration {
  private static final double DISCOUNT = 0.95;

  /** The chance that a later choice goes this property's way, and not another's. */
  private static final double SAY = 0.7;

  private static final int HORIZON = 48;
  private static final int MAX_EFFORT = 40_000;
  private static final int MAX_PRODUCTS_PER_STEP = 400_000;

  final List<State> states = new ArrayList<>();

  private final List<Exits> exits = new ArrayList<>();
  private final List<int[]> targets = new ArrayList<>();
  private final int choices;
  private final int window;
  private final double[] values;

  /**
   * @param window the steps for which a choice stands, or 0 for all
   * @throws TooMuchWork if too many states can be reached
   */
  ValueIteration(SensorMdp mdp, State start, long window) {
    this.choices = mdp.choices.length;
    this.window = window == 0 ? HORIZON : (int) Math.min(window, HORIZON);
    explore(mdp, start);
    values = new double[states.size()];
    for (int state = 0; state < values.length; state++) {
      values[state] = states.get(state).verdict().isConclusive() ? 1 : 0;
    }
    for (int covered = 0; window > 0 && covered < HORIZON; covered += this.window) {
      improve();
    }
  }

  /** By choice and state, the value of making that choice now. */
  double[][] ofChoices(boolean quiet) {
    double[][] result = new double[choices][];
    for (int choice = 0; choice < choices; choice++) {
      double[] later = values;
      for (int step = 0; step < window; step++) {
        later = stepBefore(later, choice, quiet);
      }
      result[choice] = later;
    }
    return result;
  }

  private void improve() {
    double[][] ofChoices = ofChoices(false);
    for (int state = 0; state < values.length; state++) {
      double best = 0;
      for (double[] ofChoice : ofChoices) {
        best = Math.max(best, ofChoice[state]);
      }
      values[state] = SAY * best + (1 - SAY) * ofChoices[0][state];
    }
  }

  private double[] stepBefore(double[] later, int choice, boolean quiet) {
    double[] now = new double[later.length];
    for (int state = 0; state < now.length; state++) {
      Exits out = exits.get(state);
      double[] chances = quiet ? out.quietChances[choice] : out.chances[choice];
      int[] to = targets.get(state);
      double expected = 0;
      for (int i = 0; i < to.length; i++) {
        expected += chances[i] * later[to[i]];
      }
      now[state] = to.length == 0 ? later[state] : DISCOUNT * expected;
    }
    return now;
  }

  private void explore(SensorMdp mdp, State start) {
    IdentityHashMap<State, Integer> numbers = new IdentityHashMap<>();
    numbers.put(start, 0);
    states.add(start);
    long effort = 0;
    long products = 0;
    for (int next = 0; next < states.size(); next++) {
      Exits out = mdp.from(states.get(next));
      effort += out.effort;
      products += (long) choices * out.targets.size();
      if (effort > MAX_EFFORT || products > MAX_PRODUCTS_PER_STEP) {
        throw new TooMuchWork();
      }
      int[] to = new int[out.targets.size()];
      for (int i = 0; i < to.length; i++) {
        Integer known = numbers.putIfAbsent(out.targets.get(i), states.size());
        to[i] = known == null ? states.size() : known;
        if (known == null) {
          states.add(out.targets.get(i));
        }
      }
      exits.add(out);
      targets.add(to);
    }
  }
}

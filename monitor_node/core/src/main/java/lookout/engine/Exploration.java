package lookout.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import lookout.bdd.Bdd;
import lookout.bdd.TooMuchWork;
import lookout.monitor.Semantics;
import lookout.monitor.Verdict;
import lookout.past.Signals;

/**
 * The whole Moore machine of a property, with every bound counted in the states. Each state is
 * advanced once, on variables for the inputs, and the result is split by their values, so the work
 * follows the number of distinct successors and not the number of letters.
 */
public final class Exploration {
  public static final int MAX_STATES = 20_000;

  private static final int MAX_SPLITS = 400_000;
  private static final int MAX_WIDTH = 2_000;
  private static final long MAX_WORK = 30_000_000;
  private static final int AGREEMENT_VALUES = 4;

  /**
   * The diagrams of {@link #successors}. They test the agreement inputs first, and then the inputs.
   */
  public final Branches branches = new Branches();

  /** By state, from 0 for the first: a diagram whose leaves are states. */
  public final List<Integer> successors = new ArrayList<>();

  public final List<Verdict> verdicts = new ArrayList<>();

  private final StateSpace space;
  private final Bdd bdd;
  private final Alphabet alphabet;
  private final int inputs;
  private final List<State> states = new ArrayList<>();
  private final IdentityHashMap<State, Integer> numbers = new IdentityHashMap<>();
  private final Map<Key, Integer> splits = new HashMap<>();
  private int splitCount;

  /**
   * @throws TooMuchWork if the machine is too large, or one of its verdicts too hard to tell
   */
  public Exploration(Translation property, Semantics semantics, Alphabet alphabet) {
    this.space = new StateSpace(property, semantics);
    this.bdd = space.obligations.bdd;
    this.alphabet = alphabet;
    this.inputs = alphabet.inputs().size();
    Progression progression =
        new Progression(space.obligations, this::literal, Integer.MAX_VALUE, false);
    number(space.initial());
    for (int next = 0; next < states.size(); next++) {
      if (space.hasAssumed() || bdd.work() > MAX_WORK || alphabet.width() > MAX_WIDTH) {
        throw new TooMuchWork();
      }
      int[] obligations = states.get(next).obligations.clone();
      bdd.allow(StateSpace.ALLOWANCE);
      for (int place = 0; place < obligations.length; place++) {
        obligations[place] = progression.ofObligation(obligations[place]);
      }
      successors.add(verdicts.get(next).isFinal() ? ~next : splitAgreementInputs(obligations, 0));
    }
  }

  /** The variables lie above all obligations, so fixing the next input takes constant time. */
  private static long variable(int input, boolean seenFalse) {
    return Variables.of(Closure.FALSE, Variables.NOW, 2 * input + (seenFalse ? 1 : 0));
  }

  private int literal(int node) {
    int input = space.obligations.closure.get(node).number;
    boolean negative = (node & 1) == 1;
    if (space.semantics == Semantics.KLEENE) {
      return bdd.variable(variable(input, negative));
    }
    int value = bdd.variable(variable(input, false));
    return negative ? bdd.not(value) : value;
  }

  private int splitAgreementInputs(int[] obligations, int agreementInput) {
    if (agreementInput == alphabet.agreementInputs().size()) {
      return splitInputs(obligations);
    }
    int[] children = new int[AGREEMENT_VALUES];
    for (int value = 0; value < children.length; value++) {
      spendSplit();
      children[value] =
          splitAgreementInputs(
              value == 0
                  ? obligations
                  : mixed(obligations, alphabet.agreementInputs().get(agreementInput), value),
              agreementInput + 1);
    }
    return branches.node(inputs + agreementInput, children);
  }

  private int[] mixed(int[] obligations, Alphabet.AgreementInput agreementInput, int value) {
    int[] atoms = new int[agreementInput.inputs.length];
    for (int i = 0; i < atoms.length; i++) {
      atoms[i] = bdd.variable(variable(agreementInput.inputs[i], false));
    }
    int[] result = new int[obligations.length];
    for (int place = 0; place < obligations.length; place++) {
      result[place] =
          Transitions.givenAgreement(
              bdd, obligations[place], atoms, value, State.isForEveryPast(place));
    }
    for (int input : agreementInput.inputs) {
      result = given(result, input, Signals.UNKNOWN);
    }
    return result;
  }

  private int splitInputs(int[] obligations) {
    Key key = Key.of(obligations);
    Integer known = splits.get(key);
    if (known != null) {
      return known;
    }
    spendSplit();
    long top = Long.MAX_VALUE;
    for (int obligation : obligations) {
      top = Math.min(top, bdd.top(obligation));
    }
    int result;
    if (Variables.node(top) == Closure.FALSE) {
      int input = Variables.index(top) / 2;
      int[] children = new int[space.semantics == Semantics.CLASSIC ? 2 : 3];
      for (int value = 0; value < children.length; value++) {
        children[value] = splitInputs(given(obligations, input, value));
      }
      result = branches.node(input, children);
    } else {
      int[] absorbed = obligations.clone();
      for (int place = 0; place < obligations.length; place++) {
        absorbed[place] = space.obligations.absorb(obligations[place]);
      }
      result = ~number(space.intern(absorbed));
    }
    splits.put(key, result);
    return result;
  }

  private int[] given(int[] obligations, int input, int value) {
    bdd.allow(StateSpace.ALLOWANCE);
    long seenTrue = variable(input, false);
    int[] result = new int[obligations.length];
    for (int place = 0; place < obligations.length; place++) {
      int obligation = bdd.cofactor(obligations[place], seenTrue, value == Signals.TRUE);
      if (space.semantics == Semantics.KLEENE) {
        obligation = bdd.cofactor(obligation, variable(input, true), value == Signals.FALSE);
      } else if (value == Signals.UNKNOWN) {
        obligation =
            bdd.join(
                State.isForEveryPast(place),
                obligation,
                bdd.cofactor(obligations[place], seenTrue, true));
      }
      result[place] = obligation;
    }
    return result;
  }

  private void spendSplit() {
    bdd.allow(StateSpace.ALLOWANCE);
    if (++splitCount > MAX_SPLITS) {
      throw new TooMuchWork();
    }
  }

  private int number(State state) {
    Integer known = numbers.putIfAbsent(state, states.size());
    if (known != null) {
      return known;
    }
    if (states.size() == MAX_STATES) {
      throw new TooMuchWork();
    }
    states.add(state);
    verdicts.add(state.verdict);
    return states.size() - 1;
  }
}

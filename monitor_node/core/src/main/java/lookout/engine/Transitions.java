package lookout.engine;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lookout.bdd.Bdd;
import lookout.engine.Closure.Kind;
import lookout.engine.Closure.Node;
import lookout.ltl.Formula;
import lookout.monitor.Semantics;
import lookout.past.Signals;

/**
 * Works out single transitions. Under {@code kleene} an unknown input makes both of its literals
 * false; under {@code exact} an obligation must hold for each value that the input may have had.
 */
public final class Transitions {
  private final StateSpace space;
  private final Obligations obligations;
  private final Bdd bdd;
  private final Alphabet alphabet;
  private final Progression progression;
  private final boolean timed;
  private byte[] letter = {};
  private boolean guessed;

  /**
   * @param longestCounted a bound up to this counts down in the state, and a longer one in a timer
   */
  public Transitions(StateSpace space, Alphabet alphabet, int longestCounted) {
    this.space = space;
    this.obligations = space.obligations;
    this.bdd = obligations.bdd;
    this.alphabet = alphabet;
    this.progression = new Progression(obligations, this::literal, longestCounted, false);
    this.timed = obligations.property.horizon() > longestCounted;
  }

  public StateSpace space() {
    return space;
  }

  /**
   * The state after one step.
   *
   * @param expiries what each of the state's running timers does: 0 runs on, 1 expires, and 2
   *     expires for the oldest of several instances
   * @throws lookout.bdd.TooMuchWork if that state is too large
   */
  public State next(State state, byte[] letter, byte[] expiries) {
    return next(state, letter, expiries, new ArrayList<>());
  }

  State next(State state, byte[] letter, byte[] expiries, List<TimerChange> changes) {
    if (state.verdict.isFinal()) {
      return state;
    }
    read(letter);
    int[] next = new int[state.obligations.length];
    for (int place = 0; place < next.length; place++) {
      expire(state, place, expiries);
      int obligation = progression.ofObligation(state.obligations[place]);
      if (guessed) {
        obligation = forEveryGuess(obligation, State.isForEveryPast(place));
      }
      obligation = obligations.absorb(obligation);
      next[place] =
          timed ? Renumbering.apply(obligations, state, place, obligation, changes) : obligation;
    }
    return space.intern(next);
  }

  /** The smallest parts of the formula that a step from this state is seen to make false. */
  List<String> failedParts(State state, byte[] letter, byte[] expiries) {
    read(letter);
    expire(state, State.TO_VIOLATE, expiries);
    Set<String> parts = new LinkedHashSet<>();
    for (long variable : bdd.support(state.obligations[State.TO_VIOLATE])) {
      if (progression.ofVariable(variable) == Bdd.TRUE) {
        blame(Variables.node(variable), parts);
      }
    }
    return List.copyOf(parts);
  }

  private void blame(int id, Set<String> parts) {
    bdd.spend(1);
    Node node = obligations.closure.get(id);
    int before = parts.size();
    if (node.kind == Kind.OR || (node.kind == Kind.UNTIL && !node.isBounded())) {
      for (int i = node.kind == Kind.OR ? 0 : 1; i < node.operands.length; i++) {
        if (progression.ofNode(node.operands[i]) == Bdd.TRUE) {
          blame(node.operands[i], parts);
        }
      }
    }
    Formula failing = parts.size() > before ? null : obligations.property.failing(id);
    if (failing != null) {
      parts.add(failing.toString());
    }
  }

  private void read(byte[] next) {
    letter = next;
    guessed = false;
    progression.forget();
    bdd.allow(StateSpace.ALLOWANCE);
  }

  private void expire(State state, int place, byte[] expiries) {
    if (state.timers.length > 0) {
      progression.expiries(
          slot -> {
            int timer = state.placeOf(State.timer(Variables.node(slot), place));
            return state.slots[timer][0] == slot ? expiries[timer] : Progression.RUNS_ON;
          });
    }
  }

  private int literal(int node) {
    int value = letter[obligations.closure.get(node).number];
    if (value != Signals.UNKNOWN) {
      return (value ^ (node & 1)) == Signals.TRUE ? Bdd.TRUE : Bdd.FALSE;
    }
    if (space.semantics == Semantics.KLEENE) {
      return Bdd.FALSE;
    }
    guessed = true;
    return obligations.presentValue(node);
  }

  /** What is left for all values that the unknown inputs may have had, or else for any. */
  private int forEveryGuess(int obligation, boolean all) {
    int place = alphabet.inputs().size();
    for (Alphabet.AgreementInput agreementInput : alphabet.agreementInputs()) {
      int[] atoms = new int[agreementInput.inputs.length];
      for (int i = 0; i < atoms.length; i++) {
        atoms[i] = obligations.presentValue(obligations.property.literal(agreementInput.inputs[i]));
      }
      obligation = givenAgreement(bdd, obligation, atoms, letter[place++], all);
    }
    return bdd.quantify(obligation, Variables::isNow, all);
  }

  /**
   * Makes the guesses that contradict an agreement input's value drop out when they are quantified.
   */
  static int givenAgreement(Bdd bdd, int obligation, int[] atoms, int value, boolean all) {
    int someTrue = (value & Alphabet.SOME_TRUE) == 0 ? Bdd.TRUE : Bdd.FALSE;
    int someFalse = (value & Alphabet.SOME_FALSE) == 0 ? Bdd.TRUE : Bdd.FALSE;
    for (int i = atoms.length - 1; i >= 0; i--) {
      someTrue = bdd.or(atoms[i], someTrue);
      someFalse = bdd.or(bdd.not(atoms[i]), someFalse);
    }
    int possible = bdd.and(someTrue, someFalse);
    return all ? bdd.or(obligation, bdd.not(possible)) : bdd.and(obligation, possible);
  }
}

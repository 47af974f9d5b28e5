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
 * false; under {@code exact} a duty must hold for each value that the input may have had.
 */
public final class Transitions {
  private final StateSpace space;
  private final Duties duties;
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
    this.duties = space.duties;
    this.bdd = duties.bdd;
    this.alphabet = alphabet;
    this.progression = new Progression(duties, this::literal, longestCounted, false);
    this.timed = duties.property.horizon() > longestCounted;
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
    int[] next = new int[state.duties.length];
    for (int place = 0; place < next.length; place++) {
      expire(state, place, expiries);
      int duty = progression.ofDuty(state.duties[place]);
      if (guessed) {
        duty = forEveryGuess(duty, State.isForEveryPast(place));
      }
      duty = duties.absorb(duty);
      next[place] = timed ? Renumbering.apply(duties, state, place, duty, changes) : duty;
    }
    return space.intern(next);
  }

  /** The smallest parts of the formula that a step from this state is seen to make false. */
  List<String> failedParts(State state, byte[] letter, byte[] expiries) {
    read(letter);
    expire(state, State.TO_VIOLATE, expiries);
    Set<String> parts = new LinkedHashSet<>();
    for (long variable : bdd.support(state.duties[State.TO_VIOLATE])) {
      if (progression.ofVariable(variable) == Bdd.TRUE) {
        blame(Variables.node(variable), parts);
      }
    }
    return List.copyOf(parts);
  }

  private void blame(int id, Set<String> parts) {
    bdd.spend(1);
    Node node = duties.closure.get(id);
    int before = parts.size();
    if (node.kind == Kind.OR || (node.kind == Kind.UNTIL && !node.isBounded())) {
      for (int i = node.kind == Kind.OR ? 0 : 1; i < node.operands.length; i++) {
        if (progression.ofNode(node.operands[i]) == Bdd.TRUE) {
          blame(node.operands[i], parts);
        }
      }
    }
    Formula failing = parts.size() > before ? null : duties.property.failing(id);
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
    int value = letter[duties.closure.get(node).number];
    if (value != Signals.UNKNOWN) {
      return (value ^ (node & 1)) == Signals.TRUE ? Bdd.TRUE : Bdd.FALSE;
    }
    if (space.semantics == Semantics.KLEENE) {
      return Bdd.FALSE;
    }
    guessed = true;
    return duties.presentValue(node);
  }

  /** What is left for all values that the unknown inputs may have had, or else for any. */
  private int forEveryGuess(int duty, boolean all) {
    int place = alphabet.inputs().size();
    for (Alphabet.Blur blur : alphabet.blurs()) {
      int[] atoms = new int[blur.inputs.length];
      for (int i = 0; i < atoms.length; i++) {
        atoms[i] = duties.presentValue(duties.property.literal(blur.inputs[i]));
      }
      duty = givenBlur(bdd, duty, atoms, letter[place++], all);
    }
    return bdd.quantify(duty, Variables::isNow, all);
  }

  /** Makes the guesses that contradict a blur's value drop out when they are quantified. */
  static int givenBlur(Bdd bdd, int duty, int[] atoms, int value, boolean all) {
    int someTrue = (value & Alphabet.SOME_TRUE) == 0 ? Bdd.TRUE : Bdd.FALSE;
    int someFalse = (value & Alphabet.SOME_FALSE) == 0 ? Bdd.TRUE : Bdd.FALSE;
    for (int i = atoms.length - 1; i >= 0; i--) {
      someTrue = bdd.or(atoms[i], someTrue);
      someFalse = bdd.or(bdd.not(atoms[i]), someFalse);
    }
    int possible = bdd.and(someTrue, someFalse);
    return all ? bdd.or(duty, bdd.not(possible)) : bdd.and(duty, possible);
  }
}

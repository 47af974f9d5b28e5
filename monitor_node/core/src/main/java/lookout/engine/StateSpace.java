package lookout.engine;

import static lookout.engine.State.MAY_SATISFY;
import static lookout.engine.State.MAY_VIOLATE;
import static lookout.engine.State.TO_SATISFY;
import static lookout.engine.State.TO_VIOLATE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lookout.bdd.Bdd;
import lookout.ltl.Truth;
import lookout.monitor.Semantics;
import lookout.monitor.Verdict;

/** The states of one property that have been met so far, and the verdict of each. */
public final class StateSpace {
  /** The work that making one obligation may take. */
  static final long ALLOWANCE = 2_000_000;

  private static final int BYTES_PER_STATE = 250;

  final Obligations obligations;
  final Semantics semantics;
  private final Prover prover;
  private final List<State> states = new ArrayList<>();
  private final Map<Key, State> byObligations = new HashMap<>();
  private final Map<Key, State> byCounters = new HashMap<>();
  private final Map<Verdict, State> sinks = new EnumMap<>(Verdict.class);
  private final State initial;
  private long counterBytes;
  private boolean assumed;

  /**
   * @throws lookout.bdd.TooMuchWork if even the first state is too large
   */
  public StateSpace(Translation property, Semantics semantics) {
    this.obligations = new Obligations(property);
    this.semantics = semantics;
    this.prover = new Prover(obligations);
    obligations.bdd.allow(ALLOWANCE);
    int holds = obligations.of(property.root);
    if (property.automata.isEmpty()) {
      initial = intern(new int[] {holds, obligations.of(property.root ^ 1)});
    } else {
      int fails = obligations.of(property.closure.automaton(1));
      initial = intern(new int[] {holds, fails, holds, fails});
    }
  }

  /** The state before step 0. */
  public State initial() {
    return initial;
  }

  /** Whether a check passed its limit and was taken as possible, so that a verdict may be late. */
  public boolean hasAssumed() {
    return assumed;
  }

  /** Whether some word leads from the first state to satisfaction and to violation alike. */
  public boolean isContradictory() {
    Integer both =
        prover.withinAllowance(
            () -> obligations.bdd.and(initial.obligations[0], initial.obligations[1]));
    return both != null && prover.isPossible(both, false, false) == Truth.TRUE;
  }

  /**
   * The inputs that the state's obligations still mention. No other can change a verdict from it.
   */
  public BitSet inputsInPlay(State state) {
    BitSet inputs = new BitSet();
    if (!obligations.property.automata.isEmpty()) {
      inputs.set(0, state.verdict.isFinal() ? 0 : obligations.property.inputs().size());
      return inputs;
    }
    BitSet nodes = new BitSet();
    obligations.bdd.allow(Long.MAX_VALUE / 2);
    for (int obligation : state.obligations) {
      for (long variable : obligations.bdd.support(obligation)) {
        nodes.set(Variables.node(variable));
      }
    }
    obligations.closure.withOperands(nodes);
    for (int id = nodes.nextSetBit(0); id >= 0; id = nodes.nextSetBit(id + 1)) {
      Closure.Node node = obligations.closure.get(id);
      if (node.kind == Closure.Kind.LITERAL) {
        inputs.set(node.number);
      }
    }
    return inputs;
  }

  /** The work done so far, in visits to nodes of decision diagrams. */
  public long work() {
    return obligations.bdd.work();
  }

  /** About how much memory it holds. */
  public long bytes() {
    return (long) obligations.bdd.size() * Bdd.BYTES_PER_NODE
        + (long) (states.size() + byObligations.size()) * BYTES_PER_STATE / 2
        + counterBytes
        + prover.bytes();
  }

  int size() {
    return states.size();
  }

  State get(int id) {
    return states.get(id);
  }

  /** The state of another space of the same property, in this one. */
  State adopt(StateSpace other, State state) {
    prover.takeCreditOf(other.prover);
    if (state.verdict.isFinal()) {
      return sink(state.verdict);
    }
    int[] copies = new int[state.obligations.length];
    for (int place = 0; place < copies.length; place++) {
      copies[place] = obligations.bdd.copy(other.obligations.bdd, state.obligations[place]);
    }
    return intern(copies);
  }

  /** The state with these obligations, where one that cannot be met is replaced by false. */
  State intern(int[] given) {
    prover.earn();
    Key key = Key.of(given);
    State state = byObligations.get(key);
    if (state == null) {
      state = judge(given, given, slotsOf(given));
      byObligations.put(key, state);
    }
    return state;
  }

  /**
   * The state that this one comes to when its counters are known.
   *
   * @param counters the state's id, and then what {@link Timers#describe} gives
   */
  State settle(State state, Key counters) {
    State settled = byCounters.get(counters);
    if (settled == null) {
      prover.earn();
      int[] concrete = prover.withinAllowance(() -> withCounters(state, counters));
      if (concrete == null) {
        return assume(state);
      }
      settled = judge(state.obligations, concrete, Map.of());
      byCounters.put(counters.copy(), settled);
      counterBytes += 80 + 8L * counters.length();
    }
    return settled;
  }

  State assume(State state) {
    assumed = true;
    return state;
  }

  private int[] withCounters(State state, Key counters) {
    int[] concrete = state.obligations.clone();
    Bdd bdd = obligations.bdd;
    int next = 1;
    for (int place = TO_SATISFY; place <= TO_VIOLATE; place++) {
      Map<Long, Integer> instances = new HashMap<>();
      for (int i = 0; i < state.timers.length; i++) {
        for (int rank = 0; state.timers[i] % 2 == place && rank < state.slots[i].length; rank++) {
          long slot = state.slots[i][rank];
          boolean all = Variables.grouping(slot) == Variables.ALL;
          int first = next;
          while (counters.get(next++) != 0) {
            bdd.spend(1);
          }
          int joined = all ? Bdd.TRUE : Bdd.FALSE;
          for (int k = next - 2; k >= first; k--) {
            int id = Variables.node(slot);
            int counter = (int) counters.get(k) - 1 + obligations.closure.get(id).lastCounter();
            int instance = obligations.counting(id, counter);
            joined = bdd.join(all, instance, joined);
          }
          instances.put(slot, joined);
        }
      }
      concrete[place] =
          bdd.substitute(concrete[place], part -> instances.getOrDefault(part, bdd.variable(part)));
    }
    return concrete;
  }

  /**
   * The state for the {@code given} obligations.
   *
   * @param asked the same obligations, or with counters in place of their slots
   * @param slots the slots in {@code asked}
   */
  private State judge(int[] given, int[] asked, Map<Integer, long[]> slots) {
    Questions questions = new Questions(asked, slots);
    boolean canSatisfy = questions.isPossible(TO_SATISFY, false);
    boolean canViolate = questions.isPossible(TO_VIOLATE, false);
    // A certain outcome rules out the other, but that may be the harder thing to show.
    if (canSatisfy && questions.isCertain(TO_SATISFY, MAY_VIOLATE)) {
      return sink(Verdict.SATISFIED);
    }
    if (canViolate && questions.isCertain(TO_VIOLATE, MAY_SATISFY)) {
      return sink(Verdict.VIOLATED);
    }
    if (!canSatisfy && !canViolate) {
      return sink(Verdict.UNDEFINED);
    }
    int[] kept = given.clone();
    kept[TO_SATISFY] = canSatisfy ? given[TO_SATISFY] : Bdd.FALSE;
    kept[TO_VIOLATE] = canViolate ? given[TO_VIOLATE] : Bdd.FALSE;
    if (!Arrays.equals(kept, given)) {
      return intern(kept);
    }
    State known = byObligations.get(Key.of(given));
    if (known != null) {
      return known;
    }
    Verdict verdict =
        canSatisfy == canViolate
            ? Verdict.UNKNOWN
            : canSatisfy ? Verdict.MAYBE_SATISFIED : Verdict.MAYBE_VIOLATED;
    return add(new State(states.size(), given, verdict, slots, questions.open));
  }

  /** The questions about one state, each taken as "possible" where it has no answer. */
  private final class Questions {
    private final int[] asked;
    private final Map<Integer, long[]> slots;
    private boolean open;

    Questions(int[] asked, Map<Integer, long[]> slots) {
      this.asked = asked;
      this.slots = slots;
    }

    boolean isPossible(int place, boolean negated) {
      boolean timed = false;
      for (int timer : slots.keySet()) {
        timed |= timer % 2 == place;
      }
      Truth answer = prover.isPossible(asked[place], negated, timed);
      open |= answer == Truth.UNKNOWN && timed;
      assumed |= answer == Truth.UNKNOWN && !timed;
      return answer != Truth.FALSE;
    }

    /**
     * Whether every future meets the obligation: in Kleene's logic, even one that shows nothing.
     */
    boolean isCertain(int place, int opposite) {
      if (semantics == Semantics.KLEENE) {
        return asked[place] == Bdd.TRUE;
      }
      return opposite < asked.length ? !isPossible(opposite, false) : !isPossible(place, true);
    }
  }

  private Map<Integer, long[]> slotsOf(int[] given) {
    Map<Integer, long[]> slots = new LinkedHashMap<>();
    for (int place = TO_SATISFY;
        place <= TO_VIOLATE && obligations.property.horizon() > 1;
        place++) {
      obligations.bdd.allow(ALLOWANCE);
      for (long[] ofNode : Variables.slotsByNode(obligations.bdd.support(given[place]))) {
        slots.put(State.timer(Variables.node(ofNode[0]), place), ofNode);
      }
    }
    return slots;
  }

  State sink(Verdict verdict) {
    State sink = sinks.get(verdict);
    if (sink == null) {
      int[] constants = {
        verdict == Verdict.SATISFIED ? Bdd.TRUE : Bdd.FALSE,
        verdict == Verdict.VIOLATED ? Bdd.TRUE : Bdd.FALSE
      };
      sink = add(new State(states.size(), constants, verdict, Map.of(), false));
      sinks.put(verdict, sink);
    }
    return sink;
  }

  private State add(State state) {
    states.add(state);
    return state;
  }
}

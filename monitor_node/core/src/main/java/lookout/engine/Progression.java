package lookout.engine;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.function.LongToIntFunction;
import lookout.bdd.Bdd;
import lookout.engine.Closure.Kind;
import lookout.engine.Closure.Node;
import lookout.hoa.Automaton;
import lookout.ltl.Bound;

/**
 * Formula progression (Bacchus and Kabanza, 2000): from an obligation and one step to the
 * obligation for the steps after it. The step's literals may be constants, or variables to be dealt
 * with later.
 */
final class Progression {
  /** What a timer's oldest slot does in a step. */
  static final int RUNS_ON = 0;

  static final int EXPIRES = 1;
  static final int OLDEST_OF_SEVERAL_EXPIRES = 2;

  private static final int MAX_PROMISES_PER_RUN = Long.SIZE;

  private final Obligations obligations;
  private final Bdd bdd;
  private final IntUnaryOperator literals;
  private final int longestCounted;
  private final boolean promises;
  private final LongToIntFunction ofVariable = this::ofVariable;
  private final IntUnaryOperator ofNode = this::ofNode;
  private LongToIntFunction expiries = slot -> RUNS_ON;
  private int[] results = new int[0];
  private long[] stamps = new long[0];
  private long stamp = 1;

  /**
   * @param literals the value in this step of each literal node
   * @param longestCounted a longer bound starts a timer, and does not count down in the state
   * @param promises whether to mark each eventuality that is put off
   */
  Progression(
      Obligations obligations, IntUnaryOperator literals, int longestCounted, boolean promises) {
    this.obligations = obligations;
    this.bdd = obligations.bdd;
    this.literals = literals;
    this.longestCounted = longestCounted;
    this.promises = promises;
  }

  /** To be called when the literals' values have changed. */
  void forget() {
    stamp++;
  }

  /** Says what each slot does in this step. */
  void expiries(LongToIntFunction expiries) {
    this.expiries = expiries;
  }

  int ofObligation(int obligation) {
    return bdd.substitute(obligation, ofVariable);
  }

  int ofNode(int id) {
    if (id >= stamps.length) {
      stamps = Arrays.copyOf(stamps, obligations.closure.size());
      results = Arrays.copyOf(results, stamps.length);
    }
    if (stamps[id] != stamp) {
      bdd.spend(1);
      results[id] = ofFreshNode(id, obligations.closure.get(id));
      stamps[id] = stamp;
    }
    return results[id];
  }

  int ofVariable(long variable) {
    int id = Variables.node(variable);
    Node node = obligations.closure.get(id);
    int index = Variables.index(variable);
    if (Variables.role(variable) == Variables.SLOT) {
      return unfold(node, afterSlot(node, variable));
    }
    if (node.kind == Kind.AUTOMATON) {
      return ofAutomatonState(id, node, index);
    }
    if (index == node.number) {
      return ofNode(id);
    }
    return unfold(node, index == 0 ? afterLastStep(node) : obligations.counting(id, index - 1));
  }

  private int ofFreshNode(int id, Node node) {
    return switch (node.kind) {
      case CONSTANT -> obligations.of(id);
      case LITERAL -> literals.applyAsInt(id);
      case AND, OR -> obligations.join(node, ofNode);
      default -> unfold(node, afterStart(id, node));
    };
  }

  /** What a temporal node asks of this step, with {@code later} for the steps after it. */
  private int unfold(Node node, int later) {
    int left = ofNode(node.left());
    return switch (node.kind) {
      case UNTIL -> bdd.or(ofNode(node.right()), bdd.and(left, later));
      case RELEASE -> bdd.and(ofNode(node.right()), bdd.or(left, later));
      default -> bdd.join(node.kind == Kind.WAIT_ALL, left, later);
    };
  }

  private int afterStart(int id, Node node) {
    if (node.number == Bound.ENDLESS) {
      return promises && node.kind == Kind.UNTIL
          ? bdd.and(obligations.of(id), bdd.variable(Variables.of(id, Variables.PROMISE, 0)))
          : obligations.of(id);
    }
    return node.number > longestCounted
        ? bdd.variable(Variables.slot(id, node.isWait(), Variables.NEW_RANK, Variables.ONE))
        : obligations.counting(id, node.number - 1);
  }

  /** A wait leaves its right operand due, an until has failed, and a release has been met. */
  private int afterLastStep(Node node) {
    return node.isWait()
        ? obligations.of(node.right())
        : node.kind == Kind.UNTIL ? Bdd.FALSE : Bdd.TRUE;
  }

  private int afterSlot(Node node, long slot) {
    int expiry = expiries.applyAsInt(slot);
    if (expiry == RUNS_ON) {
      return bdd.variable(slot);
    }
    int due = afterLastStep(node);
    return expiry == EXPIRES
        ? due
        : bdd.join(Variables.grouping(slot) == Variables.ALL, due, bdd.variable(slot));
  }

  private int ofAutomatonState(int id, Node node, int index) {
    int run = index >>> Variables.STATE_BITS;
    int runBits = run << Variables.STATE_BITS;
    int result = Bdd.FALSE;
    for (Automaton.Edge edge :
        obligations.property.automata.get(node.number).edges(index - runBits)) {
      bdd.spend(1);
      int label = ofNode(obligations.property.node(edge.label()));
      int later = bdd.variable(Variables.of(id, Variables.OBLIGATION, runBits + edge.target()));
      for (long sets = promises ? edge.missedSets() : 0; sets != 0; sets &= sets - 1) {
        int promise = run * MAX_PROMISES_PER_RUN + Long.numberOfTrailingZeros(sets);
        later = bdd.and(later, bdd.variable(Variables.of(id, Variables.PROMISE, promise)));
      }
      result = bdd.or(result, bdd.and(label, later));
    }
    return result;
  }
}

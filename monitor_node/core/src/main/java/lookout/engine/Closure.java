package lookout.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lookout.ltl.Bound;

/**
 * The subformulas of one property in negation normal form, numbered so that {@code node ^ 1} is the
 * negation of {@code node}.
 *
 * <p>Only constants are folded, never "p or not p", so every node keeps its meaning in Kleene's
 * logic. The folding is complete: {@link #TRUE} is the only node that holds on the word where
 * everything is unknown, which spares the paper's third automaton.
 */
final class Closure {
  static final int FALSE = 0;
  static final int TRUE = 1;

  /** Sharing nests one level for each delay, so it must stop somewhere. */
  private static final int MAX_SHARED_DELAYS = 16;

  enum Kind {
    CONSTANT,
    /** The input {@code number} was seen true, or at an odd node seen false. */
    LITERAL,
    AND,
    OR,
    /** {@code left U[0..number] right}. */
    UNTIL,
    /** {@code left R[0..number] right}. */
    RELEASE,
    /** Left holds at each of {@code number} steps from now, and right at the step after them. */
    WAIT_ALL,
    /** Left holds at one of {@code number} steps from now, or right at the step after them. */
    WAIT_ANY,
    /** The states of the automaton {@code number}. It has no negation. */
    AUTOMATON
  }

  static final class Node {
    final Kind kind;
    final int number;
    final int[] operands;

    private Node(Kind kind, int number, int[] operands) {
      this.kind = kind;
      this.number = number;
      this.operands = operands;
    }

    int left() {
      return operands[0];
    }

    int right() {
      return operands[1];
    }

    boolean isWait() {
      return kind == Kind.WAIT_ALL || kind == Kind.WAIT_ANY;
    }

    boolean isTemporal() {
      return isWait() || kind == Kind.UNTIL || kind == Kind.RELEASE;
    }

    boolean isLongDelay() {
      return isWait() && number > 1 && left() <= TRUE;
    }

    /** The counter of a bounded node in the last step that it reads. */
    int lastCounter() {
      return isWait() ? 1 : 0;
    }

    boolean isBounded() {
      return isWait() || ((kind == Kind.UNTIL || kind == Kind.RELEASE) && number != Bound.ENDLESS);
    }
  }

  private final List<Node> nodes = new ArrayList<>();
  private final Map<Key, Integer> numbers = new HashMap<>();

  Closure() {
    intern(Kind.CONSTANT, Kind.CONSTANT, 0);
  }

  int size() {
    return nodes.size();
  }

  Node get(int node) {
    return nodes.get(node);
  }

  /** The shortest bound that is longer than {@code steps}, or else {@link Bound#ENDLESS}. */
  int shortestBoundAbove(int steps) {
    int shortest = Bound.ENDLESS;
    for (Node node : nodes) {
      if (node.isBounded() && node.number > steps) {
        shortest = Math.min(shortest, node.number);
      }
    }
    return shortest;
  }

  /** Whether it is an until with no bound, or a delay before one. */
  boolean isEventuality(Node node) {
    return node.isWait()
        ? isEventuality(get(node.right()))
        : node.kind == Kind.UNTIL && !node.isBounded();
  }

  /** Adds to a set of nodes all that lie under them, and gives that set. */
  BitSet withOperands(BitSet set) {
    // Operands have lower numbers than their operator.
    for (int id = set.length() - 1; id >= 0; id = set.previousSetBit(id - 1)) {
      for (int operand : get(id).operands) {
        set.set(operand);
      }
    }
    return set;
  }

  int literal(int input) {
    return intern(Kind.LITERAL, Kind.LITERAL, input);
  }

  int automaton(int index) {
    return intern(Kind.AUTOMATON, Kind.AUTOMATON, index);
  }

  int and(int... operands) {
    Set<Integer> distinct = new LinkedHashSet<>();
    for (int operand : operands) {
      if (operand == FALSE) {
        return FALSE;
      }
      if (operand != TRUE) {
        distinct.add(operand);
      }
    }
    if (shareWait(distinct)) {
      return and(distinct.stream().mapToInt(Integer::intValue).toArray());
    }
    int[] kept = new int[distinct.size()];
    int count = 0;
    for (int operand : distinct) {
      kept[count++] = operand;
    }
    return count == 0 ? TRUE : count == 1 ? kept[0] : intern(Kind.AND, Kind.OR, 0, kept);
  }

  int or(int... operands) {
    return and(negated(operands)) ^ 1;
  }

  int until(int left, int right, int within) {
    if (right <= TRUE || left == FALSE || left == right || within == 0) {
      return right;
    }
    return intern(Kind.UNTIL, Kind.RELEASE, within, left, right);
  }

  int release(int left, int right, int within) {
    return until(left ^ 1, right ^ 1, within) ^ 1;
  }

  int waitAll(int left, int steps, int right) {
    if (steps == 0 || right == FALSE || (left == TRUE && right == TRUE)) {
      return right;
    }
    if (left == FALSE) {
      return FALSE;
    }
    // A plain delay is its own dual, so "X !p" and "!X p" get one node.
    int flip = left == TRUE ? right & 1 : 0;
    return intern(Kind.WAIT_ALL, Kind.WAIT_ANY, steps, left, right ^ flip) ^ flip;
  }

  int waitAny(int left, int steps, int right) {
    return waitAll(left ^ 1, steps, right ^ 1) ^ 1;
  }

  /**
   * Replaces the plain delays among a conjunction's operands with one, as {@code X[5] a & X[7] b}
   * is {@code X[5](a & X[2] b)}. Apart, their instances would pair up in exponentially many ways.
   */
  private boolean shareWait(Set<Integer> operands) {
    List<Node> delays = new ArrayList<>();
    int shared = Bound.ENDLESS;
    for (int operand : operands) {
      if (get(operand).isLongDelay()) {
        delays.add(get(operand));
        shared = Math.min(shared, get(operand).number);
      }
    }
    if (delays.size() < 2 || delays.size() > MAX_SHARED_DELAYS) {
      return false;
    }
    int[] rests = new int[delays.size()];
    for (int i = 0; i < rests.length; i++) {
      rests[i] = waitAll(TRUE, delays.get(i).number - shared, delays.get(i).right());
    }
    operands.removeIf(operand -> get(operand).isLongDelay());
    operands.add(waitAll(TRUE, shared, and(rests)));
    return true;
  }

  @SuppressWarnings("EnumOrdinal") // The key never leaves this map.
  private int intern(Kind kind, Kind dual, int number, int... operands) {
    Key key = Key.of(operands);
    key.add(number);
    key.add(kind.ordinal());
    Integer known = numbers.putIfAbsent(key, nodes.size());
    if (known != null) {
      return known;
    }
    nodes.add(new Node(kind, number, operands));
    nodes.add(new Node(dual, number, negated(operands)));
    return nodes.size() - 2;
  }

  private static int[] negated(int[] operands) {
    int[] negated = new int[operands.length];
    for (int i = 0; i < operands.length; i++) {
      negated[i] = operands[i] ^ 1;
    }
    return negated;
  }
}

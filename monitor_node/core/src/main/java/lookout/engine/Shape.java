package lookout.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import lookout.engine.Closure.Kind;
import lookout.engine.Closure.Node;
import lookout.observer.Observer;

/** What can be told of a formula from its nodes alone. */
final class Shape {
  /** The depth of a formula that looks ahead without end. */
  static final long ENDLESS = Observer.ENDLESS;

  private final Closure closure;
  private final int root;
  private final BitSet nodes;

  Shape(Closure closure, int root) {
    this.closure = closure;
    this.root = root;
    BitSet top = new BitSet();
    top.set(root);
    this.nodes = closure.withOperands(top);
  }

  /** How many steps it looks ahead. */
  long depth() {
    return greatestSum(node -> node.isBounded() ? node.number : node.isTemporal() ? ENDLESS : 0);
  }

  /** Whether one operator without a bound lies under another. */
  boolean nestsUnbounded() {
    return greatestSum(node -> node.isTemporal() && !node.isBounded() ? 1 : 0) > 1;
  }

  /**
   * Whether no input occurs both plain and negated. One future is then the best for all its parts
   * and one the worst, so that it can be judged part by part under every semantics.
   */
  boolean isUnate() {
    return !has(id -> closure.get(id).kind == Kind.LITERAL && nodes.get(id ^ 1));
  }

  boolean hasEventuality() {
    return has(id -> closure.isEventuality(closure.get(id)));
  }

  /**
   * Whether it has a bound over that many steps beside another future operator. The instances of
   * the two can pair up in more ways than a machine has room for.
   */
  boolean combinesLongBound(int steps) {
    int operators = 0;
    for (int id = nodes.nextSetBit(0); id >= 0; id = nodes.nextSetBit(id + 1)) {
      Node node = closure.get(id);
      boolean plainDelay = node.isWait() && node.left() <= Closure.TRUE;
      Node delayed = plainDelay ? closure.get(node.right()) : node;
      // F[a..b] is a delay and a window, which one queue serves.
      boolean startsWindow = plainDelay && delayed.isBounded() && delayed.left() <= Closure.TRUE;
      operators += !node.isTemporal() || startsWindow ? 0 : node.isWait() && !plainDelay ? 2 : 1;
    }
    return operators > 1
        && has(id -> closure.get(id).isBounded() && closure.get(id).number > steps);
  }

  /** Whether some finite trace establishes it. */
  boolean canHold() {
    BitSet can = new BitSet();
    for (int id = nodes.nextSetBit(0); id >= 0; id = nodes.nextSetBit(id + 1)) {
      Node node = closure.get(id);
      IntStream operands = Arrays.stream(node.operands);
      can.set(
          id,
          switch (node.kind) {
            case OR, WAIT_ANY -> operands.anyMatch(can::get);
            case UNTIL -> can.get(node.right());
            case RELEASE -> can.get(node.right()) && (node.isBounded() || can.get(node.left()));
            default -> id != Closure.FALSE && operands.allMatch(can::get);
          });
    }
    return can.get(root);
  }

  /** The untils of a kind, and all that lies in what they wait for. */
  BitSet goalsOf(Predicate<Node> until) {
    BitSet untils = new BitSet();
    BitSet goals = new BitSet();
    for (int id = nodes.nextSetBit(0); id >= 0; id = nodes.nextSetBit(id + 1)) {
      if (until.test(closure.get(id))) {
        untils.set(id);
        goals.set(closure.get(id).right());
      }
    }
    untils.or(closure.withOperands(goals));
    return untils;
  }

  private boolean has(IntPredicate test) {
    for (int id = nodes.nextSetBit(0); id >= 0; id = nodes.nextSetBit(id + 1)) {
      if (test.test(id)) {
        return true;
      }
    }
    return false;
  }

  /** Over the paths from the root down. */
  private long greatestSum(ToLongFunction<Node> weight) {
    long[] sums = new long[root + 1];
    for (int id = nodes.nextSetBit(0); id >= 0; id = nodes.nextSetBit(id + 1)) {
      for (int operand : closure.get(id).operands) {
        sums[id] = Math.max(sums[id], sums[operand]);
      }
      sums[id] = Math.min(ENDLESS, sums[id] + weight.applyAsLong(closure.get(id)));
    }
    return sums[root];
  }
}

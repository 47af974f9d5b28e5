package lookout.engine;

import static lookout.engine.Closure.FALSE;
import static lookout.engine.Closure.TRUE;

import java.util.HashMap;
import java.util.Map;
import lookout.engine.Closure.Node;
import lookout.ltl.Bound;

/**
 * Brackets an obligation between two that have no long bound and no slot. Most questions about an
 * obligation are settled by one of the two, for every value of its counters at once.
 */
final class Approximation {
  /** Bounds up to this are kept. */
  private static final int SHORT = 6;

  private final Obligations obligations;
  private final Closure closure;
  private final Map<Integer, Integer> strongerNodes = new HashMap<>();

  Approximation(Obligations obligations) {
    this.obligations = obligations;
    this.closure = obligations.closure;
  }

  /** An obligation that implies this one, whatever is left on its timers. */
  int stronger(int obligation) {
    return obligations.bdd.substitute(
        obligation, variable -> obligations.of(strongerVariable(variable)));
  }

  /** An obligation that this one implies, whatever is left on its timers. */
  int weaker(int obligation) {
    return obligations.bdd.substitute(
        obligation, variable -> obligations.of(strongerVariable(Variables.negated(variable)) ^ 1));
  }

  private int strongerVariable(long variable) {
    int id = Variables.node(variable);
    Node node = closure.get(id);
    if (!node.isBounded()) {
      return strongerNode(id);
    }
    return Variables.role(variable) == Variables.SLOT
        ? strongerBetween(node, node.lastCounter(), Bound.ENDLESS)
        : strongerCounting(node, Variables.index(variable));
  }

  private int strongerNode(int id) {
    Integer known = strongerNodes.get(id);
    if (known != null) {
      return known;
    }
    Node node = closure.get(id);
    int stronger =
        switch (node.kind) {
          case CONSTANT, LITERAL, AUTOMATON -> id;
          case AND -> closure.and(strongerOperands(node));
          case OR -> closure.or(strongerOperands(node));
          default -> strongerCounting(node, node.number);
        };
    strongerNodes.put(id, stronger);
    return stronger;
  }

  private int[] strongerOperands(Node node) {
    int[] operands = new int[node.operands.length];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = strongerNode(node.operands[i]);
    }
    return operands;
  }

  private int strongerCounting(Node node, int counter) {
    return counter <= SHORT || counter == Bound.ENDLESS
        ? strongerBetween(node, counter, counter)
        : strongerBetween(node, SHORT, Bound.ENDLESS);
  }

  /** A node that implies this temporal one for every counter from {@code least} to {@code most}. */
  private int strongerBetween(Node node, int least, int most) {
    int left = strongerNode(node.left());
    int right = strongerNode(node.right());
    int rightWhenDue = least == most ? right : always(right);
    return switch (node.kind) {
      case UNTIL -> closure.until(left, right, least);
      case RELEASE -> closure.release(left, right, most);
      case WAIT_ANY -> closure.waitAny(left, least, rightWhenDue);
      default ->
          least == most
              ? closure.waitAll(left, least, right)
              : closure.and(always(left), closure.waitAll(TRUE, least, rightWhenDue));
    };
  }

  private int always(int node) {
    return closure.release(FALSE, node, Bound.ENDLESS);
  }
}

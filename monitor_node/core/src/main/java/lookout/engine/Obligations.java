package lookout.engine;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import lookout.bdd.Bdd;
import lookout.engine.Closure.Kind;
import lookout.engine.Closure.Node;

/**
 * Obligations: what must still hold, as a positive Boolean function of the closure's literals and
 * temporal nodes.
 */
final class Obligations {
  final Bdd bdd = new Bdd();
  final Translation property;
  final Closure closure;

  /** One more than each node's obligation, or 0 if it is yet to be made. */
  private int[] byNode = new int[0];

  Obligations(Translation property) {
    this.property = property;
    this.closure = property.closure;
  }

  /** The obligation that the node holds from the next step that is read. */
  int of(int id) {
    if (id >= byNode.length) {
      byNode = Arrays.copyOf(byNode, closure.size());
    }
    if (byNode[id] == 0) {
      byNode[id] = make(id) + 1;
    }
    return byNode[id] - 1;
  }

  /** The obligation of a bounded node with that much left on its counter. */
  int counting(int id, int counter) {
    Node node = closure.get(id);
    return (counter == 0 && node.isWait())
        ? of(node.right())
        : bdd.variable(Variables.of(id, Variables.OBLIGATION, counter));
  }

  /** A literal node's value in the present step, as a function of its input's one variable. */
  int presentValue(int literal) {
    int input = bdd.variable(Variables.of(literal & ~1, Variables.NOW, 0));
    return (literal & 1) == 0 ? input : bdd.not(input);
  }

  /** The obligation that holds on exactly the fully known words on which this one fails. */
  int negation(int obligation) {
    return bdd.not(
        bdd.substitute(obligation, part -> bdd.not(bdd.variable(Variables.negated(part)))));
  }

  /**
   * An equivalent obligation in which a tighter deadline has absorbed every looser one that it can.
   */
  int absorb(int obligation) {
    if (property.horizon() <= 1) {
      return obligation;
    }
    long[] support = bdd.support(obligation);
    int start = 0;
    while (start < support.length) {
      int end = Variables.endOfNode(support, start);
      Kind kind = closure.get(Variables.node(support[start])).kind;
      int next = end;
      if (end - start > 1 && (kind == Kind.UNTIL || kind == Kind.RELEASE)) {
        obligation =
            absorbChain(obligation, Arrays.copyOfRange(support, start, end), kind == Kind.UNTIL);
        long[] left = bdd.support(obligation);
        next = left.length < support.length ? 0 : end;
        support = left;
      }
      start = next;
    }
    return obligation;
  }

  /**
   * The instances of one node imply one another in a chain, so only the valuations in which the
   * weakest few hold can occur. Keeps an instance only where it tells two of those apart.
   */
  private int absorbChain(int obligation, long[] chain, boolean earliestIsStrongest) {
    int result = holdingAmong(obligation, chain, 1, 0);
    int previous = result;
    for (int i = 0; i < chain.length; i++) {
      long strongest = chain[earliestIsStrongest ? chain.length - 1 - i : i];
      int rest =
          earliestIsStrongest
              ? holdingAmong(obligation, chain, strongest, Long.MAX_VALUE)
              : holdingAmong(obligation, chain, 0, strongest);
      if (rest != previous) {
        result = bdd.or(result, bdd.and(bdd.variable(strongest), rest));
      }
      previous = rest;
    }
    return result;
  }

  /**
   * The obligation when the chain's variables from {@code first} to {@code last} hold, and no
   * others.
   */
  private int holdingAmong(int obligation, long[] chain, long first, long last) {
    return bdd.substitute(
        obligation,
        part -> {
          if (part < chain[0] || part > chain[chain.length - 1]) {
            return bdd.variable(part);
          }
          return first <= part && part <= last ? Bdd.TRUE : Bdd.FALSE;
        });
  }

  private int make(int id) {
    Node node = closure.get(id);
    return switch (node.kind) {
      case CONSTANT -> id == Closure.TRUE ? Bdd.TRUE : Bdd.FALSE;
      case AND, OR -> join(node, this::of);
      case AUTOMATON -> anyStart(id, node);
      default -> bdd.variable(Variables.of(id, Variables.OBLIGATION, node.number));
    };
  }

  /** Joins the values of a node's operands as the node does, and stops once that is decided. */
  int join(Node node, IntUnaryOperator value) {
    boolean all = node.kind == Kind.AND || node.kind == Kind.WAIT_ALL;
    int deciding = all ? Bdd.FALSE : Bdd.TRUE;
    int joined = deciding ^ 1;
    // From the last, whose variables lie deepest, so that each join is cheap.
    for (int i = node.operands.length - 1; i >= 0 && joined != deciding; i--) {
      joined = bdd.join(all, value.applyAsInt(node.operands[i]), joined);
    }
    return joined;
  }

  private int anyStart(int id, Node node) {
    int starts = Bdd.FALSE;
    for (int state : property.automata.get(node.number).starts()) {
      starts = bdd.or(starts, bdd.variable(Variables.of(id, Variables.OBLIGATION, state)));
    }
    return starts;
  }
}

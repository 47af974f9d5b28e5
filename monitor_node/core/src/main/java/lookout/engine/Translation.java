package lookout.engine;

import static lookout.engine.Closure.FALSE;
import static lookout.engine.Closure.TRUE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lookout.hoa.Automaton;
import lookout.ltl.Bound;
import lookout.ltl.Formula;
import lookout.ltl.Operator;
import org.jspecify.annotations.Nullable;

/** One property in the engine's terms: its closure, its inputs and the way back to its text. */
public final class Translation {
  static final int NO_TRIGGER = -1;

  final Closure closure = new Closure();
  final List<Automaton> automata;

  /** The property's node, or for automata the node of the one in which it holds. */
  final int root;

  private final List<Formula> inputs = new ArrayList<>();
  private final List<Integer> literals = new ArrayList<>();
  private final Map<Formula, Integer> nodes = new HashMap<>();
  private final Map<Integer, Formula> sources = new HashMap<>();
  private long horizon;
  private final @Nullable Formula formula;
  private @Nullable Shape shape;

  private Translation(Formula formula) {
    this.formula = formula;
    automata = List.of();
    root = node(formula);
  }

  private Translation(Automaton holds, Automaton fails) {
    formula = null;
    automata = List.of(holds, fails);
    for (Automaton automaton : automata) {
      for (int state = 0; state < automaton.size(); state++) {
        for (Automaton.Edge edge : automaton.edges(state)) {
          node(edge.label());
        }
      }
    }
    root = closure.automaton(0);
  }

  public static Translation of(Formula formula) {
    return new Translation(formula);
  }

  public static Translation of(Automaton holds, Automaton fails) {
    return new Translation(holds, fails);
  }

  /** What the future part reads: atoms, and outermost past subformulas. */
  public List<Formula> inputs() {
    return Collections.unmodifiableList(inputs);
  }

  /** The sum of the future operators' finite bounds: a deadline spans no more steps than this. */
  public long horizon() {
    return horizon;
  }

  Shape shape() {
    if (shape == null) {
      shape = new Shape(closure, root);
    }
    return shape;
  }

  /** For {@code G f}, the translation of f, which has the same inputs in the same order. */
  @Nullable Translation underAlways() {
    return formula instanceof Formula.Compound always
            && always.operator() == Operator.GLOBALLY
            && always.bound().equals(Bound.NONE)
        ? of(always.operands().get(0))
        : null;
  }

  /** For {@code t -> f} where t has no future operator, the node of t. */
  int trigger() {
    return sideOfTriggered(0, NO_TRIGGER);
  }

  /** The node of that f, or else of the whole formula. */
  int consequent() {
    return sideOfTriggered(1, root);
  }

  private int sideOfTriggered(int side, int otherwise) {
    return formula instanceof Formula.Compound rule
            && rule.operator() == Operator.IMPLIES
            && !rule.operands().get(0).looksAhead()
        ? node(rule.operands().get(side))
        : otherwise;
  }

  /** The node that says "this input was seen true". */
  int literal(int input) {
    return literals.get(input);
  }

  /** The part of the formula, as written, that fails when the node holds. */
  @Nullable Formula failing(int node) {
    Formula source = sources.get(node ^ 1);
    if (source != null) {
      return source;
    }
    source = sources.get(node);
    return source == null ? null : Formula.of(Operator.NOT, source);
  }

  int node(Formula formula) {
    Integer known = nodes.get(formula);
    if (known != null) {
      return known;
    }
    int node;
    if (formula instanceof Formula.Constant constant) {
      node = constant.value() ? TRUE : FALSE;
    } else if (formula instanceof Formula.Compound compound && !compound.operator().isPast()) {
      node = operator(compound);
    } else {
      node = closure.literal(inputs.size());
      inputs.add(formula);
      literals.add(node);
    }
    nodes.put(formula, node);
    sources.putIfAbsent(node, formula);
    return node;
  }

  private int operator(Formula.Compound formula) {
    int[] operands = new int[formula.operands().size()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = node(formula.operands().get(i));
    }
    int a = operands[0];
    int b = operands[operands.length - 1];
    Bound bound = formula.bound();
    return switch (formula.operator()) {
      case NOT -> a ^ 1;
      case AND -> closure.and(operands);
      case OR -> closure.or(operands);
      case IMPLIES -> closure.or(a ^ 1, b);
      case IFF -> agree(a, b);
      case XOR -> agree(a, b) ^ 1;
      case NEXT -> closure.waitAll(TRUE, 1, a);
      case FINALLY -> until(TRUE, a, formula);
      case GLOBALLY -> until(TRUE, a ^ 1, formula) ^ 1;
      case UNTIL -> until(a, b, formula);
      case RELEASE -> closure.release(a, b, bound.to());
      case WEAK_UNTIL -> closure.release(b, closure.or(a, b), bound.to());
      case STRONG_RELEASE -> closure.until(b, closure.and(a, b), bound.to());
      default -> throw new IllegalArgumentException(formula + " is an input");
    };
  }

  private int agree(int a, int b) {
    return closure.or(closure.and(a, b), closure.and(a ^ 1, b ^ 1));
  }

  /** Splits a bound into a wait and a window from 0, so that each part needs one counter. */
  private int until(int left, int right, Formula.Compound source) {
    Bound bound = source.bound();
    horizon += bound.to() == Bound.ENDLESS ? bound.from() : bound.to();
    int window = closure.until(left, right, bound.width());
    if (window != right) {
      sources.putIfAbsent(source.operator() == Operator.GLOBALLY ? window ^ 1 : window, source);
    }
    return closure.waitAll(left, bound.from(), window);
  }
}

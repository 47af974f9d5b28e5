package lookout.past;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lookout.ltl.Bound;
import lookout.ltl.Formula;
import lookout.ltl.Operator;

/**
 * Evaluates past formulas on what was shown, each shared part once a step.
 *
 * <p>A Kleene value is held as two bits, "surely true" and "possibly true". The operators are
 * monotone, so each bit is evaluated on its own with two values, and negation swaps them.
 */
public final class PastNetwork {
  private static final int NO = 0;
  private static final int POSSIBLY = 2;
  private static final int YES = 3;

  /** Tables: from a signal to a value, from a value to a signal, and to its negation. */
  private static final byte[] VALUE_OF = {NO, YES, POSSIBLY, NO};

  private static final byte[] SIGNAL_OF = {Signals.FALSE, 0, Signals.UNKNOWN, Signals.TRUE};
  private static final byte[] NEGATION_OF = {YES, 0, POSSIBLY, NO};

  private enum Kind {
    AND,
    YESTERDAY,
    SINCE
  }

  /** Operands are references: twice the index of a value, plus 1 for its negation. */
  private static final class Gate {
    final Kind kind;
    final int output;
    final int left;
    final int right;
    final Since surely;
    final Since possibly;
    int previous;

    Gate(Kind kind, int output, int left, int right, Bound bound) {
      this.kind = kind;
      this.output = output;
      this.left = left;
      this.right = right;
      this.surely = new Since(bound);
      this.possibly = new Since(bound);
    }
  }

  private static final int NEVER = 0;
  private static final int ALWAYS = 1;

  private final Map<Formula, Integer> references = new HashMap<>();
  private final List<Gate> building = new ArrayList<>();
  private final List<Integer> readList = new ArrayList<>();
  private final Map<String, Integer> atomSignals;
  private final Gate[] gates;

  /** Pairs of an atom's signal and its reference. */
  private final int[] reads;

  private final int[] terms;

  /** For each term, whether it is a "once" with no end, or its negation. */
  private final boolean[] latches;

  private final int firstSignal;

  /** By reference, so each value lies beside its negation. */
  private final byte[] values;

  private int nextReference = 2;

  /**
   * @param terms formulas without future operators
   * @param firstSignal where the first term's value is written; the others follow it
   */
  public PastNetwork(List<Formula> terms, Map<String, Integer> atomSignals, int firstSignal) {
    this.atomSignals = atomSignals;
    this.firstSignal = firstSignal;
    this.terms = new int[terms.size()];
    this.latches = new boolean[terms.size()];
    for (int i = 0; i < terms.size(); i++) {
      this.terms[i] = compile(terms.get(i));
    }
    gates = building.toArray(new Gate[0]);
    reads = new int[readList.size()];
    for (int i = 0; i < reads.length; i++) {
      reads[i] = readList.get(i);
    }
    for (int i = 0; i < terms.size(); i++) {
      latches[i] =
          terms.get(i) instanceof Formula.Compound term
              && term.bound().to() == Bound.ENDLESS
              && (term.operator() == Operator.ONCE || term.operator() == Operator.HISTORICALLY);
    }
    values = new byte[nextReference];
    store(NEVER, NO);
  }

  /** Forgets all steps. */
  public void reset() {
    for (Gate gate : gates) {
      gate.surely.reset();
      gate.possibly.reset();
      gate.previous = NO;
      store(gate.output, NO);
    }
  }

  /** Reads the atoms of step {@code now} from the signals, and writes the terms' values there. */
  public void step(long[] signals, long now) {
    for (int i = 0; i < reads.length; i += 2) {
      store(reads[i + 1], VALUE_OF[Signals.get(signals, reads[i])]);
    }
    for (Gate gate : gates) {
      int left = values[gate.left];
      int right = values[gate.right];
      int value;
      if (gate.kind == Kind.AND) {
        value = left & right;
      } else if (gate.kind == Kind.YESTERDAY) {
        value = gate.previous;
        gate.previous = right;
      } else {
        value =
            gate.surely.step(now, left & 1, right & 1)
                | gate.possibly.step(now, left >> 1, right >> 1) << 1;
      }
      store(gate.output, value);
    }
    for (int i = 0; i < terms.length; i++) {
      Signals.set(signals, firstSignal + i, SIGNAL_OF[values[terms[i]]]);
    }
  }

  /** Whether the term written to that signal keeps its present value for ever. */
  public boolean isSettled(int signal) {
    int term = signal - firstSignal;
    return latches[term] && values[terms[term] & ~1] == YES;
  }

  private void store(int reference, int value) {
    values[reference] = (byte) value;
    values[reference + 1] = NEGATION_OF[value];
  }

  private int compile(Formula formula) {
    Integer known = references.get(formula);
    if (known != null) {
      return known;
    }
    int reference;
    if (formula instanceof Formula.Compound compound) {
      reference = compileOperator(compound);
    } else if (formula instanceof Formula.Atom atom) {
      reference = newReference();
      readList.add(atomSignals.get(atom.name()));
      readList.add(reference);
    } else {
      reference = formula.equals(Formula.TRUE) ? ALWAYS : NEVER;
    }
    references.put(formula, reference);
    return reference;
  }

  private int compileOperator(Formula.Compound formula) {
    List<Formula> operands = formula.operands();
    int first = compile(operands.get(0));
    int last = compile(operands.get(operands.size() - 1));
    Bound bound = formula.bound();
    return switch (formula.operator()) {
      case NOT -> first ^ 1;
      case AND -> all(operands, 0);
      case OR -> all(operands, 1) ^ 1;
      case IMPLIES -> and(first, last ^ 1) ^ 1;
      case IFF -> differ(first, last) ^ 1;
      case XOR -> differ(first, last);
      case YESTERDAY -> gate(Kind.YESTERDAY, ALWAYS, first, bound);
      case ONCE -> gate(Kind.SINCE, ALWAYS, first, bound);
      case HISTORICALLY -> gate(Kind.SINCE, ALWAYS, first ^ 1, bound) ^ 1;
      case SINCE -> gate(Kind.SINCE, first, last, bound);
      default -> throw new IllegalArgumentException(formula + " looks ahead");
    };
  }

  private int all(List<Formula> operands, int negation) {
    int all = compile(operands.get(0)) ^ negation;
    for (Formula operand : operands.subList(1, operands.size())) {
      all = and(all, compile(operand) ^ negation);
    }
    return all;
  }

  private int differ(int left, int right) {
    return and(and(left, right) ^ 1, and(left ^ 1, right ^ 1) ^ 1);
  }

  private int and(int left, int right) {
    return gate(Kind.AND, left, right, Bound.NONE);
  }

  private int gate(Kind kind, int left, int right, Bound bound) {
    int output = newReference();
    building.add(new Gate(kind, output, left, right, bound));
    return output;
  }

  private int newReference() {
    nextReference += 2;
    return nextReference - 2;
  }
}

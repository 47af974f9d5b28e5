package lookout.ltl;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An immutable formula, as it was written: nothing is simplified, since rewrites that are sound
 * with two truth values are not with three, and the paper's metrics score the text. {@link
 * #toString()} brackets it fully, and parses back to an equal formula.
 */
public abstract sealed class Formula {
  /** The deepest that operators may nest. */
  public static final int MAX_DEPTH = 200;

  /** The most operators and atoms, counting repeats, that one formula may have. */
  public static final int MAX_SIZE = 50_000;

  /** The formula {@code true}. */
  public static final Formula TRUE = new Constant(true);

  /** The formula {@code false}. */
  public static final Formula FALSE = new Constant(false);

  private Formula() {}

  /**
   * Parses a formula whose bounds are in steps.
   *
   * @throws FormulaException if it is malformed
   */
  public static Formula parse(String text) {
    return parse(text, Set.of(), null);
  }

  /**
   * Parses a formula.
   *
   * @param declaredAtoms names that are always atoms, even if they start with an operator's letter
   * @param period the time between steps; without one, durations in bounds are refused
   * @throws FormulaException if it is malformed
   */
  public static Formula parse(String text, Set<String> declaredAtoms, @Nullable Duration period) {
    return new FormulaParser(text, declaredAtoms, period).parse();
  }

  /** The atom of that name. */
  public static Formula atom(String name) {
    return new Atom(name);
  }

  /** An operator applied to its operands, with no bound. */
  public static Formula of(Operator operator, Formula... operands) {
    return of(operator, Bound.NONE, List.of(operands));
  }

  /**
   * An operator applied to its operands. A chain of {@code &}, or of {@code |}, becomes one
   * operator however it is bracketed.
   *
   * @throws IllegalArgumentException if the operands or the bound do not suit the operator, a
   *     future operator lies under a past one, or the formula passes a limit
   */
  public static Formula of(Operator operator, Bound bound, List<Formula> operands) {
    if (operator.isChain() ? operands.size() < 2 : operands.size() != operator.arity()) {
      throw new IllegalArgumentException(
          operator.symbol() + " cannot take " + operands.size() + " operands");
    }
    if (!operator.takesBound() && !bound.equals(Bound.NONE)) {
      throw new IllegalArgumentException(operator.symbol() + " takes no bound");
    }
    List<Formula> flat = new ArrayList<>();
    for (Formula operand : operands) {
      if (operator.isPast() && operand.looksAhead()) {
        throw new IllegalArgumentException(
            "the past operator " + operator.symbol() + " has a future operator under it");
      }
      if (operator.isChain() && operand instanceof Compound inner && inner.operator == operator) {
        flat.addAll(inner.operands);
      } else {
        flat.add(operand);
      }
    }
    return new Compound(operator, bound, List.copyOf(flat));
  }

  /** The names of its atoms, in order of appearance. Takes time linear in its size. */
  public final Set<String> atoms() {
    Set<String> atoms = new LinkedHashSet<>();
    collectAtoms(atoms);
    return Collections.unmodifiableSet(atoms);
  }

  /** Whether it holds a future operator. If not, its first step decides it. */
  public boolean looksAhead() {
    return false;
  }

  /** The number of its operators, atoms and constants. */
  public int size() {
    return 1;
  }

  int depth() {
    return 0;
  }

  void collectAtoms(Set<String> atoms) {}

  /** True or false. */
  public static final class Constant extends Formula {
    private final boolean value;

    private Constant(boolean value) {
      this.value = value;
    }

    /** Which of the two it is. */
    public boolean value() {
      return value;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Constant constant && value == constant.value;
    }

    @Override
    public int hashCode() {
      return Boolean.hashCode(value);
    }

    @Override
    public String toString() {
      return Boolean.toString(value);
    }
  }

  /** An atomic proposition. */
  public static final class Atom extends Formula {
    private final String name;

    private Atom(String name) {
      this.name = name;
    }

    /** Its name, without quotes. */
    public String name() {
      return name;
    }

    @Override
    void collectAtoms(Set<String> atoms) {
      atoms.add(name);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Atom atom && name.equals(atom.name);
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }

    @Override
    public String toString() {
      return FormulaScanner.isPlainName(name)
          ? name
          : '"' + name.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
  }

  /** An operator with its operands. */
  public static final class Compound extends Formula {
    private final Operator operator;
    private final Bound bound;
    private final List<Formula> operands;
    private final boolean looksAhead;
    private final int size;
    private final int depth;
    private final int hash;

    private Compound(Operator operator, Bound bound, List<Formula> operands) {
      boolean future = operator.isFuture();
      long total = 1;
      int deepest = 0;
      for (Formula operand : operands) {
        future |= operand.looksAhead();
        total += operand.size();
        deepest = Math.max(deepest, operand.depth());
      }
      if (total > MAX_SIZE) {
        throw new IllegalArgumentException(
            "the formula has more than " + MAX_SIZE + " operators and atoms");
      }
      if (deepest >= MAX_DEPTH) {
        throw new IllegalArgumentException("the formula nests more than " + MAX_DEPTH + " deep");
      }
      this.operator = operator;
      this.bound = bound;
      this.operands = operands;
      this.looksAhead = future;
      this.size = (int) total;
      this.depth = deepest + 1;
      this.hash = (operands.hashCode() * 31 + bound.hashCode()) * 31 + operator.symbol().hashCode();
    }

    /** The outermost operator. */
    public Operator operator() {
      return operator;
    }

    /** Its bound, or {@link Bound#NONE}. */
    public Bound bound() {
      return bound;
    }

    /** One operand, two, or for a chain of {@code &} or {@code |} any number from two. */
    public List<Formula> operands() {
      return operands;
    }

    @Override
    public boolean looksAhead() {
      return looksAhead;
    }

    @Override
    public int size() {
      return size;
    }

    @Override
    int depth() {
      return depth;
    }

    @Override
    void collectAtoms(Set<String> atoms) {
      for (Formula operand : operands) {
        operand.collectAtoms(atoms);
      }
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other
          || (other instanceof Compound compound
              && hash == compound.hash
              && operator == compound.operator
              && bound.equals(compound.bound)
              && operands.equals(compound.operands));
    }

    @Override
    public int hashCode() {
      return hash;
    }

    @Override
    public String toString() {
      String symbol = operator.symbol() + bound;
      if (operands.size() == 1) {
        Formula operand = operands.get(0);
        return isInfix(operand) || operator == Operator.NOT
            ? symbol + bracketed(operand)
            : symbol + " " + operand;
      }
      List<String> parts = new ArrayList<>();
      for (Formula operand : operands) {
        boolean prefixed = operand instanceof Compound inner && inner.operator != Operator.NOT;
        parts.add(prefixed ? "(" + operand + ")" : operand.toString());
      }
      return String.join(" " + symbol + " ", parts);
    }

    private static boolean isInfix(Formula formula) {
      return formula instanceof Compound compound && compound.operands.size() > 1;
    }

    private static String bracketed(Formula formula) {
      return formula instanceof Compound ? "(" + formula + ")" : formula.toString();
    }
  }
}

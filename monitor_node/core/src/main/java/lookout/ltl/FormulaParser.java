package lookout.ltl;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Recursive descent over Spot's LTL syntax and precedence, with bounds and past operators. */
final class FormulaParser {
  private static final String SPLIT_IT = "split it into several properties";
  private static final List<Operator> INFIX_LETTERS =
      List.of(
          Operator.UNTIL,
          Operator.RELEASE,
          Operator.WEAK_UNTIL,
          Operator.STRONG_RELEASE,
          Operator.SINCE);
  private static final List<Operator> PREFIX_LETTERS =
      List.of(
          Operator.NEXT,
          Operator.FINALLY,
          Operator.GLOBALLY,
          Operator.YESTERDAY,
          Operator.ONCE,
          Operator.HISTORICALLY);

  private final FormulaScanner in;
  private final @Nullable Duration period;
  private int depth;

  FormulaParser(String text, Set<String> declaredAtoms, @Nullable Duration period) {
    this.in = new FormulaScanner(text, declaredAtoms);
    this.period = period;
  }

  Formula parse() {
    Formula formula = implication();
    if (in.sees(")")) {
      throw new FormulaException(in.offset(), "this bracket was never opened", "remove it");
    }
    if (!in.atEnd()) {
      throw missingOperator();
    }
    return formula;
  }

  private Formula implication() {
    Formula left = exclusion();
    int at = in.offset();
    Operator operator;
    if (in.take("->", "-->", "=>", "→", "⇒")) {
      operator = Operator.IMPLIES;
    } else if (in.take("<->", "<-->", "<=>", "↔", "⇔")) {
      operator = Operator.IFF;
    } else {
      return left;
    }
    descend(at);
    Formula right = implication();
    depth--;
    return build(at, operator, Bound.NONE, List.of(left, right));
  }

  private Formula exclusion() {
    Formula left = chain(Operator.OR);
    for (int at = in.offset(); takeXor(); at = in.offset()) {
      left = build(at, Operator.XOR, Bound.NONE, List.of(left, chain(Operator.OR)));
    }
    return left;
  }

  private boolean takeXor() {
    return in.take("^", "⊕") || (in.sees("xor") && in.word().equals("xor") && in.take("xor"));
  }

  private Formula chain(Operator operator) {
    int at = in.offset();
    boolean or = operator == Operator.OR;
    List<Formula> operands = new ArrayList<>();
    do {
      operands.add(or ? chain(Operator.AND) : temporal());
    } while (or ? in.take("||", "|", "∨", "\\/") : in.take("&&", "&", "∧", "/\\"));
    return operands.size() == 1 ? operands.get(0) : build(at, operator, Bound.NONE, operands);
  }

  private Formula temporal() {
    Formula left = prefixed();
    int at = in.offset();
    Operator operator = letter(INFIX_LETTERS);
    if (operator == null) {
      return left;
    }
    Bound bound = bound(operator);
    descend(at);
    Formula right = temporal();
    depth--;
    return build(at, operator, bound, List.of(left, right));
  }

  private Formula prefixed() {
    int at = in.offset();
    if (in.takeLetter("Z")) {
      Formula negated = build(at, Operator.NOT, Bound.NONE, List.of(operand(at)));
      Formula previous = build(at, Operator.YESTERDAY, Bound.NONE, List.of(negated));
      return build(at, Operator.NOT, Bound.NONE, List.of(previous));
    }
    Operator operator = prefixOperator();
    if (operator == null) {
      return primary();
    }
    if (operator == Operator.NEXT && seesBound()) {
      return build(at, Operator.FINALLY, delay(), List.of(operand(at)));
    }
    return build(at, operator, bound(operator), List.of(operand(at)));
  }

  private @Nullable Operator prefixOperator() {
    if (in.take("!", "~", "¬")) {
      return Operator.NOT;
    }
    if (in.take("<>", "◇", "◊", "⋄")) {
      return Operator.FINALLY;
    }
    if (in.take("[]", "□", "◻")) {
      return Operator.GLOBALLY;
    }
    return in.take("○", "◯") ? Operator.NEXT : letter(PREFIX_LETTERS);
  }

  private @Nullable Operator letter(List<Operator> operators) {
    for (Operator operator : operators) {
      if (in.takeLetter(operator.symbol())) {
        return operator;
      }
    }
    return null;
  }

  private Formula operand(int at) {
    descend(at);
    Formula operand = prefixed();
    depth--;
    return operand;
  }

  private Formula primary() {
    int at = in.offset();
    if (in.take("(")) {
      descend(at);
      Formula inner = implication();
      depth--;
      if (in.take(")")) {
        return inner;
      }
      throw in.atEnd()
          ? new FormulaException(at, "this bracket is never closed", "add a ')'")
          : missingOperator();
    }
    if (in.take("\"")) {
      return Formula.atom(in.quotedName());
    }
    String word = in.word();
    boolean isAtom = (!word.isEmpty() && in.isDeclared(word)) || FormulaScanner.isPlainName(word);
    Formula formula = isAtom ? Formula.atom(word) : FormulaScanner.constant(word);
    if (formula == null) {
      throw new FormulaException(
          at,
          "expected an atom or a formula, but found " + in.describeNext(),
          word.length() > 1 && !word.equals("xor")
              ? "start an atom with a lower-case letter or '_', or put it in double quotes"
              : "give the operator before it an operand, as in G(a -> F b)");
    }
    in.take(word);
    return formula;
  }

  private FormulaException missingOperator() {
    String hint =
        switch (in.word().toLowerCase(Locale.ROOT)) {
          case "and" -> "write & for 'and'";
          case "or" -> "write | for 'or'";
          case "implies" -> "write -> for 'implies'";
          case "until" -> "write U for 'until'";
          case "since" -> "write S for 'since'";
          default ->
              in.sees("<") || in.sees(">") || in.sees("=") || in.sees("!=")
                  ? "a comparison belongs in an atom's 'when'; use that atom's name here"
                  : "join the parts with & | -> <-> xor U R W M or S; 'not' is !, 'always' is G";
        };
    return new FormulaException(
        in.offset(), "expected an operator, but found " + in.describeNext(), hint);
  }

  private boolean seesBound() {
    return in.sees("[") && !in.sees("[]");
  }

  private Bound delay() {
    int at = in.offset();
    Bound bound = bound(Operator.FINALLY);
    if (bound.width() != 0) {
      throw new FormulaException(
          at, "X takes one step or duration, not a range", "write X[2], or use F or G for a range");
    }
    return bound;
  }

  private Bound bound(Operator operator) {
    if (!seesBound()) {
      return Bound.NONE;
    }
    int at = in.offset();
    if (!operator.takesBound()) {
      throw new FormulaException(
          at, operator.symbol() + " takes no bound", "only F, G, U, X, O, H and S do");
    }
    in.take("[");
    String[] ends = in.boundText(at).split("\\.\\.|[:,]", -1);
    if (ends.length > 2 || String.join("", ends).isBlank()) {
      throw new FormulaException(
          at, "a bound has a start and an end", "write it like [0..5] or [0.5s..2s]");
    }
    String last = ends[ends.length - 1];
    int from = ends[0].isBlank() ? 0 : steps(at, ends[0].strip());
    int to = last.isBlank() ? Bound.ENDLESS : steps(at, last.strip());
    try {
      return new Bound(from, to);
    } catch (IllegalArgumentException wrong) {
      throw new FormulaException(
          at,
          String.valueOf(wrong.getMessage()),
          to < from ? "put the smaller end first" : "shorten it, or use a longer period");
    }
  }

  /** One end of a bound; whatever is too large comes out as just past the limit. */
  private int steps(int at, String text) {
    int digits = 0;
    while (digits < text.length() && text.charAt(digits) >= '0' && text.charAt(digits) <= '9') {
      digits++;
    }
    long steps;
    if (digits == text.length()) {
      steps = digits > 18 ? Long.MAX_VALUE : Long.parseLong(text);
    } else {
      steps = stepsOfDuration(at, text);
    }
    return (int) Math.min(steps, Bound.MAX_TO + 1L);
  }

  private long stepsOfDuration(int at, String text) {
    String hint = "write a whole number of steps, or a duration such as 2s";
    try {
      Duration duration = Durations.parse(text);
      if (period == null) {
        hint = "count steps instead, or give the steps a period";
        throw new IllegalArgumentException(text + " is a duration, but steps have no period");
      }
      hint = "change the bound or the period";
      return Durations.steps(duration, period);
    } catch (IllegalArgumentException wrong) {
      throw new FormulaException(at, String.valueOf(wrong.getMessage()), hint);
    }
  }

  /** Twice the formula's own limit, since a fully bracketed operator descends twice. */
  private void descend(int at) {
    if (++depth > 2 * Formula.MAX_DEPTH) {
      throw new FormulaException(
          at, "the formula nests more than " + Formula.MAX_DEPTH + " deep", SPLIT_IT);
    }
  }

  private static Formula build(int at, Operator operator, Bound bound, List<Formula> operands) {
    try {
      return Formula.of(operator, bound, operands);
    } catch (IllegalArgumentException refused) {
      boolean misplaced = operator.isPast() && operands.stream().anyMatch(Formula::looksAhead);
      throw new FormulaException(
          at,
          String.valueOf(refused.getMessage()),
          misplaced ? "move the future operator outside, as in G(a -> O b)" : SPLIT_IT);
    }
  }
}

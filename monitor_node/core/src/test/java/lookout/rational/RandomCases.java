package lookout.rational;

import static lookout.ltl.Operator.AND;
import static lookout.ltl.Operator.FINALLY;
import static lookout.ltl.Operator.GLOBALLY;
import static lookout.ltl.Operator.HISTORICALLY;
import static lookout.ltl.Operator.IFF;
import static lookout.ltl.Operator.IMPLIES;
import static lookout.ltl.Operator.NEXT;
import static lookout.ltl.Operator.NOT;
import static lookout.ltl.Operator.ONCE;
import static lookout.ltl.Operator.OR;
import static lookout.ltl.Operator.RELEASE;
import static lookout.ltl.Operator.SINCE;
import static lookout.ltl.Operator.STRONG_RELEASE;
import static lookout.ltl.Operator.UNTIL;
import static lookout.ltl.Operator.WEAK_UNTIL;
import static lookout.ltl.Operator.XOR;
import static lookout.ltl.Operator.YESTERDAY;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import lookout.ltl.Bound;
import lookout.ltl.Formula;
import lookout.ltl.Operator;
import lookout.monitor.Verdict;

/** Seeded formulas and traces. A trace is a list of lines such as {@code a,b?}. */
final class RandomCases {
  static final List<String> ATOMS = List.of("a", "b", "c", "d");

  private static final List<Operator> UNARY =
      List.of(NOT, NEXT, FINALLY, GLOBALLY, YESTERDAY, ONCE, HISTORICALLY);
  private static final List<Operator> BOUNDED =
      List.of(FINALLY, GLOBALLY, UNTIL, ONCE, HISTORICALLY, SINCE);
  private static final List<Operator> FUTURE =
      List.of(
          NOT,
          AND,
          OR,
          AND,
          OR,
          IMPLIES,
          IFF,
          XOR,
          NEXT,
          FINALLY,
          GLOBALLY,
          FINALLY,
          GLOBALLY,
          UNTIL,
          RELEASE,
          WEAK_UNTIL,
          STRONG_RELEASE);
  private static final List<Operator> PAST =
      List.of(NOT, AND, OR, IMPLIES, IFF, XOR, YESTERDAY, ONCE, HISTORICALLY, SINCE, SINCE);

  final Random random;

  RandomCases(long seed) {
    random = new Random(seed);
  }

  /** A formula without past operators, whose bounds end within {@code longest} steps if not 0. */
  Formula future(int depth, int longest) {
    return formula(depth, longest, FUTURE, false);
  }

  Formula past(int depth, int longest) {
    return formula(depth, longest, PAST, false);
  }

  Formula mixed(int depth, int longest) {
    return formula(depth, longest, FUTURE, true);
  }

  List<String> trace(List<String> atoms, int length, double chanceOfTrue) {
    List<String> trace = new ArrayList<>();
    for (int step = 0; step < length; step++) {
      trace.add(
          atoms.stream()
              .filter(atom -> random.nextDouble() < chanceOfTrue)
              .collect(Collectors.joining(",")));
    }
    return trace;
  }

  List<String> trace(int length) {
    return trace(ATOMS, length, 0.1 + 0.8 * random.nextDouble());
  }

  /** The trace with some of its values marked unknown. */
  List<String> withGaps(List<String> trace, double chanceOfGap) {
    List<String> gaps = trace(ATOMS, trace.size(), chanceOfGap);
    List<String> marked = new ArrayList<>();
    for (int step = 0; step < trace.size(); step++) {
      marked.add(trace.get(step) + "," + gaps.get(step).replaceAll("\\w+", "$0?"));
    }
    return marked;
  }

  /** The first property's verdict at each step. */
  static List<Verdict> verdicts(RationalMonitor monitor, List<String> trace) {
    monitor.reset();
    return trace.stream().map(line -> Vectors.step(monitor, line).verdict(0)).toList();
  }

  /** Whether no atom or past subformula occurs both plain and negated. */
  static boolean isUnate(Formula formula) {
    Set<Formula> plain = new HashSet<>();
    Set<Formula> negated = new HashSet<>();
    collect(formula, plain, negated);
    return Collections.disjoint(plain, negated);
  }

  private static void collect(Formula formula, Set<Formula> plain, Set<Formula> negated) {
    if (!(formula instanceof Formula.Compound compound) || compound.operator().isPast()) {
      plain.add(formula);
      return;
    }
    Operator operator = compound.operator();
    for (int i = 0; i < compound.operands().size(); i++) {
      boolean negates = operator == NOT || (operator == IMPLIES && i == 0);
      if (!negates) {
        collect(compound.operands().get(i), plain, negated);
      }
      if (negates || operator == IFF || operator == XOR) {
        collect(compound.operands().get(i), negated, plain);
      }
    }
  }

  static boolean has(String line, String entry) {
    return Set.copyOf(List.of(line.split(",", -1))).contains(entry);
  }

  private Formula formula(int depth, int longest, List<Operator> operators, boolean withPast) {
    if (depth == 0 || random.nextInt(8) == 0) {
      if (withPast && random.nextInt(4) == 0) {
        return past(2, longest);
      }
      return random.nextInt(30) == 0 ? pick(List.of(Formula.TRUE, Formula.FALSE)) : atom();
    }
    Operator operator = pick(operators);
    List<Formula> operands = new ArrayList<>();
    while (operands.size() < (UNARY.contains(operator) ? 1 : 2)) {
      operands.add(formula(depth - 1, longest, operators, withPast));
    }
    boolean bounded = longest > 0 && BOUNDED.contains(operator) && random.nextInt(3) > 0;
    return Formula.of(operator, bounded ? bound(longest) : Bound.NONE, operands);
  }

  private Bound bound(int longest) {
    int to = random.nextInt(longest + 1);
    int from = random.nextBoolean() ? 0 : random.nextInt(to + 1);
    return new Bound(from, random.nextInt(10) == 0 ? Bound.ENDLESS : to);
  }

  private Formula atom() {
    return Formula.atom(pick(ATOMS));
  }

  <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }
}

package lookout.rational;

import static lookout.rational.RandomCases.verdicts;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import lookout.engine.Tracker;
import lookout.ltl.Bound;
import lookout.ltl.Formula;
import lookout.ltl.Operator;
import lookout.ltl.Truth;
import lookout.monitor.OnFinal;
import lookout.monitor.Semantics;
import lookout.monitor.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Bounded and past operators against their definitions. */
class BoundsTest {
  private static final int ROUNDS = Integer.getInteger("lookout.rounds", 300);

  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @EnumSource
  void aBoundMeansItsExpansionWithNext(Semantics semantics) {
    RandomCases cases = new RandomCases(Long.getLong("lookout.seed", 4));
    int compared = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Formula inner = cases.future(round % 3 + 1, round % 3 == 2 ? 4 : 9);
      Formula formula =
          round % 2 == 0
              ? inner
              : Formula.parse("G((" + cases.future(1, 0) + ") -> (" + inner + "))");
      warnings.clear();
      RationalMonitor expanded = monitor(expand(formula), semantics, null);
      RationalMonitor usual = monitor(formula, semantics, null);
      RationalMonitor timed =
          monitor(formula, semantics, new Tracker.Limits(20_000, 1, Tracker.Handover.WHEN_SLOW));
      for (int run = 0; run < 2; run++) {
        List<String> trace = cases.withGaps(cases.trace(40), 0.1 * run);
        List<Verdict> expected = verdicts(expanded, trace);
        List<List<Verdict>> actual = List.of(verdicts(usual, trace), verdicts(timed, trace));
        if (warnings.isEmpty()) {
          assertThat(actual).as("%s on %s", formula, trace).containsOnly(expected);
          compared++;
        }
      }
    }
    assertThat(compared).isGreaterThan(2 * ROUNDS * 95 / 100);
  }

  @Test
  void pastOperatorsFollowTheirDefinitionsInKleenesLogic() {
    RandomCases cases = new RandomCases(5);
    for (int round = 0; round < ROUNDS; round++) {
      Formula formula = cases.past(3, 7);
      List<String> trace = cases.withGaps(cases.trace(24), 0.15);
      List<Verdict> actual = verdicts(monitor(formula, Semantics.KLEENE, null), trace);
      for (int step = 0; step < trace.size(); step++) {
        Verdict expected =
            switch (valueAt(formula, trace, step)) {
              case TRUE -> Verdict.SATISFIED;
              case FALSE -> Verdict.VIOLATED;
              case UNKNOWN -> Verdict.UNDEFINED;
            };
        assertThat(actual.get(step)).as("%s at %d of %s", formula, step, trace).isEqualTo(expected);
      }
    }
  }

  /** r holds at every step from 100 on, and g at no step after the one given. */
  @ParameterizedTest
  @CsvSource({
    "G(r -> F[0..10min] g),     -1,  60100",
    "G(r -> F[0..10min] g),     500, 60501",
    "G(r -> F[1min..10min] g),  500, 60100",
    "G(r -> X[10min] g),        70000, 70001",
    "G(r -> G[5min..10min] g),  70000, 70001",
    "G(r -> r U[1min..10min] g), 70000, 124001",
    "G(r -> X[1min] g | X[2min] g), 70000, 76001",
    "G(r -> O[0..10min] g),     500, 60501",
    "G(r -> r S[0..10min] g),   500, 60501",
    "G(!H[0..10min] !g),        500, 60501",
  })
  void aLongBoundIsMissedAtItsVeryStep(String text, int lastGrant, int violatedAt) {
    for (Semantics semantics : Semantics.values()) {
      Formula formula = Formula.parse(text, Set.of(), Duration.ofMillis(10));
      RationalMonitor monitor = monitor(formula, semantics, null);
      Observation observation = monitor.newObservation();
      int r = monitor.atoms().indexOf("r");
      int step = -1;
      do {
        step++;
        observation.fill(Truth.of(step <= lastGrant));
        if (r >= 0) {
          observation.set(r, Truth.of(step >= 100));
        }
      } while (monitor.step(observation).verdict(0) == Verdict.UNKNOWN && step < 200_000);
      assertThat(step).as("%s", semantics).isEqualTo(violatedAt);
      assertThat(warnings).isEmpty();
    }
  }

  /** The second time, the table knows every step, and timers and causes are put off. */
  @ParameterizedTest
  @EnumSource
  void aTraceIsToldAlikeTheSecondTime(Semantics semantics) {
    RandomCases cases = new RandomCases(Long.getLong("lookout.seed", 6));
    int withCause = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Formula formula =
          Formula.parse("G((" + cases.future(1, 0) + ") -> (" + cases.future(2, 9) + "))");
      RationalMonitor monitor =
          monitor(formula, semantics, new Tracker.Limits(1 << 24, 1, Tracker.Handover.WHEN_SLOW));
      List<String> trace = cases.trace(40);
      List<String> first = told(monitor, trace);
      assertThat(told(monitor, trace)).as("%s on %s", formula, trace).isEqualTo(first);
      withCause += first.stream().anyMatch(step -> !step.endsWith("[]")) ? 1 : 0;
    }
    assertThat(withCause).isGreaterThan(ROUNDS / 4);
  }

  private static List<String> told(RationalMonitor monitor, List<String> trace) {
    monitor.reset();
    return trace.stream()
        .map(line -> Vectors.step(monitor, line))
        .map(step -> step.verdict(0) + " " + step.changed(0) + " " + step.failedParts(0))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"2147483640", "4294967290", "1099511627770"})
  void aDeadlineHoldsAfterBillionsOfSteps(long start) {
    RationalMonitor monitor = monitor(Formula.parse("G(r -> F[0..20] g)"), Semantics.KLEENE, null);
    monitor.expandAhead();
    Step step = monitor.step(Set.of());
    step.index = start;
    monitor.step(Set.of());
    long asked = monitor.step(Set.of("r")).index();
    while (step.verdict(0) == Verdict.UNKNOWN && step.index() < asked + 100) {
      monitor.step(Set.of());
    }
    assertThat(step.index()).isEqualTo(asked + 20);
  }

  @Test
  void deadlinesThatCannotBothBeMetAreViolatedWhenTheyStart() {
    Formula formula = Formula.parse("G(r -> F[0..20] g) & G(q -> G[0..30] !g)");
    RationalMonitor monitor = monitor(formula, Semantics.EXACT, null);
    assertThat(endOf(monitor, 9, step -> step == 0 ? "q" : "", "r")).isEqualTo(Verdict.VIOLATED);
    assertThat(endOf(monitor, 10, step -> step == 0 ? "q" : "", "r")).isEqualTo(Verdict.VIOLATED);
    assertThat(endOf(monitor, 11, step -> step == 0 ? "q" : "", "r")).isEqualTo(Verdict.UNKNOWN);
  }

  private static Verdict endOf(
      RationalMonitor monitor, int steps, IntFunction<String> lines, String last) {
    monitor.reset();
    for (int step = 0; step < steps; step++) {
      Vectors.step(monitor, lines.apply(step));
    }
    return Vectors.step(monitor, last).verdict(0);
  }

  private RationalMonitor monitor(Formula formula, Semantics semantics, Tracker.Limits limits) {
    RationalMonitor.Builder builder =
        RationalMonitor.builder()
            .property(Property.of("p", formula).withOnFinal(OnFinal.RESTART))
            .semantics(semantics)
            .warnings(warnings::add);
    builder.limits = limits;
    return builder.build();
  }

  private static Formula expand(Formula formula) {
    if (!(formula instanceof Formula.Compound compound)) {
      return formula;
    }
    List<Formula> operands = compound.operands().stream().map(BoundsTest::expand).toList();
    Bound bound = compound.bound();
    if (bound.equals(Bound.NONE)) {
      return Formula.of(compound.operator(), bound, operands);
    }
    boolean always = compound.operator() == Operator.GLOBALLY;
    Formula left = operands.size() == 2 ? operands.get(0) : Formula.TRUE;
    Formula right = operands.get(operands.size() - 1);
    right = always ? Formula.of(Operator.NOT, right) : right;
    boolean endless = bound.to() == Bound.ENDLESS;
    Formula result = endless ? Formula.of(Operator.UNTIL, left, right) : right;
    for (int step = (endless ? bound.from() : bound.to()) - 1; step >= 0; step--) {
      result = Formula.of(Operator.AND, left, Formula.of(Operator.NEXT, result));
      result = step >= bound.from() ? Formula.of(Operator.OR, right, result) : result;
    }
    return always ? Formula.of(Operator.NOT, result) : result;
  }

  private static Truth valueAt(Formula formula, List<String> trace, int step) {
    if (formula instanceof Formula.Atom atom) {
      return RandomCases.has(trace.get(step), atom.name() + "?")
          ? Truth.UNKNOWN
          : Truth.of(RandomCases.has(trace.get(step), atom.name()));
    }
    if (!(formula instanceof Formula.Compound compound)) {
      return Truth.of(formula.equals(Formula.TRUE));
    }
    List<Formula> operands = compound.operands();
    Formula last = operands.get(operands.size() - 1);
    if (compound.operator().isPast()) {
      Bound bound = compound.bound();
      return switch (compound.operator()) {
        case YESTERDAY -> step == 0 ? Truth.FALSE : valueAt(last, trace, step - 1);
        case ONCE -> since(Formula.TRUE, last, bound, trace, step);
        case SINCE -> since(operands.get(0), last, bound, trace, step);
        default -> since(Formula.TRUE, Formula.of(Operator.NOT, last), bound, trace, step).not();
      };
    }
    List<Truth> values = operands.stream().map(one -> valueAt(one, trace, step)).toList();
    Truth a = values.get(0);
    Truth b = values.get(values.size() - 1);
    return switch (compound.operator()) {
      case NOT -> a.not();
      case AND -> values.stream().reduce(Truth.TRUE, Truth::and);
      case OR -> values.stream().reduce(Truth.FALSE, Truth::or);
      case IMPLIES -> a.not().or(b);
      case IFF -> a.and(b).or(a.not().and(b.not()));
      default -> a.and(b.not()).or(a.not().and(b));
    };
  }

  private static Truth since(
      Formula left, Formula right, Bound bound, List<String> trace, int now) {
    Truth found = Truth.FALSE;
    Truth held = Truth.TRUE;
    for (int back = 0; back <= Math.min(now, bound.to()); back++) {
      if (back >= bound.from()) {
        found = found.or(held.and(valueAt(right, trace, now - back)));
      }
      held = held.and(valueAt(left, trace, now - back));
    }
    return found;
  }
}

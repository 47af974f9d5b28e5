package lookout.rational;

import static lookout.rational.RandomCases.verdicts;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import lookout.ltl.Formula;
import lookout.monitor.Semantics;
import lookout.monitor.Verdict;
import lookout.sensing.Policy;
import lookout.sensing.Sensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The first promise, and how the semantics relate, on seeded random cases. */
class SoundnessTest {
  @ParameterizedTest
  @EnumSource(names = {"KLEENE", "EXACT"})
  void aConclusiveVerdictIsTheStandardMonitorsOnTheFullTrace(Semantics semantics) {
    Comparison comparison = compareWithFullTrace(semantics);
    assertThat(comparison.wrong).isZero();
    assertThat(comparison.conclusive).isGreaterThan(5_000);
  }

  @Test
  void theSameComparisonCatchesClassicSemanticsOut() {
    assertThat(compareWithFullTrace(Semantics.CLASSIC).wrong).isPositive();
  }

  @Test
  void exactConcludesWheneverKleeneDoesAndSometimesSooner() {
    RandomCases cases = new RandomCases(2);
    int sooner = 0;
    for (int round = 0; round < 500; round++) {
      Formula formula = cases.mixed(3, 9);
      List<String> trace = cases.withGaps(cases.trace(16), 0.1);
      List<Verdict> kleene = verdicts(passive(formula, Semantics.KLEENE), trace);
      List<Verdict> exact = verdicts(passive(formula, Semantics.EXACT), trace);
      for (int step = 0; step < trace.size(); step++) {
        if (kleene.get(step).isConclusive()) {
          assertThat(exact.get(step)).as("%s on %s", formula, trace).isEqualTo(kleene.get(step));
        } else if (exact.get(step).isConclusive()) {
          sooner++;
        }
      }
    }
    assertThat(sooner).isPositive();
  }

  @Test
  void exactConcludesJustWhenEveryCompletionOfTheTraceDoes() {
    RandomCases cases = new RandomCases(3);
    for (int round = 0; round < 300; round++) {
      Formula formula = cases.future(3, 3);
      List<String> trace = cases.withGaps(cases.trace(5), 0.2);
      RationalMonitor standard = monitor(formula, Semantics.CLASSIC).build();
      List<Verdict> ends =
          completions(String.join(";", trace)).stream()
              .map(full -> verdicts(standard, List.of(full.split(";", -1))).get(4))
              .distinct()
              .toList();
      Verdict exact = verdicts(monitor(formula, Semantics.EXACT).build(), trace).get(4);
      assertThat(exact.isConclusive() ? exact : null)
          .as("%s on %s", formula, trace)
          .isEqualTo(ends.size() == 1 && ends.get(0).isConclusive() ? ends.get(0) : null);
    }
  }

  private record Comparison(int conclusive, int wrong) {}

  private static Comparison compareWithFullTrace(Semantics semantics) {
    RandomCases cases = new RandomCases(1);
    int conclusive = 0;
    int wrong = 0;
    for (int round = 0; round < 400; round++) {
      Formula formula = cases.mixed(3, round % 2 == 0 ? 4 : 10);
      RationalMonitor standard = monitor(formula, Semantics.CLASSIC).build();
      RationalMonitor hidden =
          monitor(formula, semantics)
              .sensor(new Sensor("ab", 2, List.of("a", "b"), cases.random.nextBoolean()))
              .sensor(new Sensor("c", 1, List.of("c"), cases.random.nextBoolean()))
              .policy(Policy.named(cases.pick(Policy.names())))
              .budget(cases.random.nextInt(3))
              .window(cases.random.nextInt(3))
              .build();
      for (int run = 0; run < 3; run++) {
        List<String> trace = cases.trace(16);
        List<Verdict> truth = verdicts(standard, trace);
        List<Verdict> seen = verdicts(hidden, cases.withGaps(trace, 0.1));
        for (int step = 0; step < trace.size(); step++) {
          conclusive += seen.get(step).isConclusive() ? 1 : 0;
          wrong += seen.get(step).isConclusive() && seen.get(step) != truth.get(step) ? 1 : 0;
        }
      }
    }
    return new Comparison(conclusive, wrong);
  }

  /** Each way of filling in a trace's unknown values. */
  private static List<String> completions(String trace) {
    int mark = trace.indexOf('?');
    if (mark < 0) {
      return List.of(trace);
    }
    int line = trace.lastIndexOf(';', mark) + 1;
    String atom = trace.substring(mark - 1, mark);
    String before = trace.substring(0, line) + trace.substring(line, mark).replace(atom, "");
    String after = trace.substring(mark + 1);
    return List.of(before + after, before + atom + after).stream()
        .flatMap(one -> completions(one).stream())
        .toList();
  }

  private static RationalMonitor passive(Formula formula, Semantics semantics) {
    return monitor(formula, semantics).sensor("ab", 1, "a", "b").build();
  }

  private static RationalMonitor.Builder monitor(Formula formula, Semantics semantics) {
    return RationalMonitor.builder().property(Property.of("p", formula)).semantics(semantics);
  }
}

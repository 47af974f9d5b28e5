package lookout.rational;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import lookout.engine.Tracker;
import lookout.engine.Tracker.Handover;
import lookout.ltl.Formula;
import lookout.ltl.Operator;
import lookout.monitor.OnFinal;
import lookout.monitor.Semantics;
import lookout.monitor.Verdict;
import lookout.sensing.Sensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Formulas whose machine would explode, so that observers give their verdicts. */
class NestedDeadlinesTest {
  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @EnumSource
  void observersGiveTheMachinesVerdicts(Semantics semantics) {
    RandomCases cases = new RandomCases(12);
    int same = 0;
    for (int i = 0; i < 500; i++) {
      Formula body = cases.future(3, 5);
      Property property =
          Property.of("p", i % 2 == 0 ? body : Formula.of(Operator.GLOBALLY, body))
              .withOnFinal(RandomCases.isUnate(body) ? OnFinal.RESTART : OnFinal.STAY);
      List<String> trace = cases.withGaps(cases.trace(40), i % 3 == 0 ? 0.03 : 0);
      RationalMonitor observing = monitor(property, semantics, Handover.AT_ONCE);
      List<Verdict> observed = RandomCases.verdicts(observing, trace);
      List<Verdict> expected =
          RandomCases.verdicts(monitor(property, semantics, Handover.WHEN_SLOW), trace);
      if (RandomCases.isUnate(body)) {
        assertThat(observed).as("%s on %s", property.formula(), trace).isEqualTo(expected);
        same += observing.engine(0).tracker().hasHandedOver() ? 1 : 0;
      }
      for (int step = 0; step < trace.size(); step++) {
        if (observed.get(step).isConclusive()) {
          assertThat(observed.get(step)).as("%s on %s", body, trace).isEqualTo(expected.get(step));
        }
      }
    }
    assertThat(same).isGreaterThan(30);
  }

  /** The trigger r stays true, and c stops for good at step 5,000. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "G(r -> F[0..300] G[0..100] c); 5200",
        "G(r -> F[0..3000] G[0..1000] c); 7000",
        "G(r -> F[0..3000] G[0..3000] c); 5000",
        "G(r -> F[0..3000] G[0..1000] (c & r)); 7000",
        "G(r -> G[0..3000] F[0..2000] c); 7000",
        "G(r -> F[100..3000] G[200..1000] F[0..50] c); 7150",
        "G(r -> r U[900..3000] G[0..500] c); 6600",
        "G(r -> X[3000] F[0..1000] X[20] G[0..500] c); 5500",
        "G(r -> (r U[900..901] c | r U[800..801] c)); 5101",
        "G(c <-> X[3000] r); 8000",
        "G r & G(r -> F[0..3000] G[0..1000] c); 7000",
        "G[0..100000](r -> F[0..3000] G[0..1000] c); 7000"
      })
  void areViolatedAtTheRightStep(String formula, int expected) {
    for (Semantics semantics : Semantics.values()) {
      RationalMonitor monitor =
          RationalMonitor.builder()
              .property("p", formula)
              .semantics(semantics)
              .checks(1)
              .warnings(warnings::add)
              .build();
      Step step = monitor.step(Set.of("r", "c"));
      while (step.verdict(0) == Verdict.UNKNOWN && step.index() < 10_000) {
        monitor.step(step.index() + 1 < 5_000 ? Set.of("r", "c") : Set.of("r"));
      }
      assertThat(step.verdict(0)).isEqualTo(Verdict.VIOLATED);
      assertThat(step.index()).isEqualTo(expected);
      assertThat(step.hasGivenUp(0)).isFalse();
      assertThat(monitor.checks(0).episodes().get(0).decidedStep()).isEqualTo(expected);
    }
    assertThat(warnings).noneMatch(warning -> warning.contains("no longer checked"));
  }

  @Test
  void theirSensorStaysOnAfterTheHandover() {
    RationalMonitor monitor =
        RationalMonitor.builder()
            .property("p", "G(r -> F[0..300] G[0..100] c)")
            .sensor(new Sensor("charger", 1, List.of("c"), false))
            .budget(1)
            .window(10)
            .build();
    List<String> trace = new ArrayList<>(Collections.nCopies(300, "r,c"));
    trace.addAll(Collections.nCopies(300, "r"));
    assertThat(RandomCases.verdicts(monitor, trace).indexOf(Verdict.VIOLATED)).isEqualTo(500);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "G(r -> F[0..300] G[0..100] c); false",
        "G(r -> F g); false",
        "G(r -> F[0..300] G[0..100] c & G !b); true"
      })
  void anAnalysisTellsWhichMayBeGivenUp(String formula, boolean expected) {
    Property property = Property.of("p", Formula.parse(formula));
    assertThat(Analysis.of(property, Semantics.KLEENE, List.of(), 0, 0).mayBeGivenUp())
        .isEqualTo(expected);
  }

  private RationalMonitor monitor(Property property, Semantics semantics, Handover handover) {
    RationalMonitor.Builder builder =
        RationalMonitor.builder().property(property).semantics(semantics).warnings(warnings::add);
    builder.limits = new Tracker.Limits(1 << 24, 1, handover);
    return builder.build();
  }
}

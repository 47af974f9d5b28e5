package lookout.rational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import lookout.ltl.Formula;
import lookout.ltl.Truth;
import lookout.monitor.Semantics;
import lookout.monitor.Verdict;
import lookout.sensing.Agreement;
import lookout.sensing.Sensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RationalMonitorTest {
  @Test
  void theDocumentedExampleRuns() {
    RationalMonitor monitor =
        RationalMonitor.builder()
            .property("cut_is_reported", "F(c & X w)")
            .sensor("camera", 2, "c", "s")
            .budget(3)
            .window(2)
            .build();
    assertThat(monitor.choseSensors()).isTrue();
    assertThat(monitor.step(Set.of("c")).verdict("cut_is_reported")).isEqualTo(Verdict.UNKNOWN);
    assertThat(monitor.choseSensors()).isFalse();
    Step step = monitor.step(Set.of("w"));
    assertThat(step.verdict("cut_is_reported")).isEqualTo(Verdict.SATISFIED);
    assertThat(step.changed(0)).isTrue();
    assertThat(step.wasOn(0)).isTrue();
    assertThat(monitor.plan().isOn(0)).isFalse();
    assertThat(monitor.step(Set.of()).anyChanged()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "a | b,   SOME_TRUE,  SATISFIED",
    "a | b,   SOME_FALSE, UNDEFINED",
    "a & b,   SOME_TRUE,  UNDEFINED",
    "a & b,   SOME_FALSE, VIOLATED",
    "a xor b, SOME_TRUE,  UNDEFINED",
    "a xor b, MIXED,      SATISFIED",
    "a,       MIXED,      UNDEFINED",
    "a,       ALL_FALSE,  VIOLATED",
    "a,       NOTHING,    UNDEFINED",
  })
  void exactUsesJustWhatACoarseSourceShows(String formula, Agreement shown, Verdict expected) {
    RationalMonitor monitor =
        RationalMonitor.builder()
            .property("p", formula)
            .sensor("s", 1, "a", "b")
            .semantics(Semantics.EXACT)
            .build();
    Observation observation = monitor.newObservation();
    observation.fill(Truth.TRUE);
    observation.setAgreement(0, shown);
    assertThat(monitor.step(observation).verdict(0)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          G a & G(b -> c);            a/a,b;  b -> c
          G(a & !b & c);              b,c;    a, !b
          G(r -> F[0..2] g) & G !x;   r//;    F[0..2] g
          G(r -> F[0..9] g);          r/////////; F[0..9] g
          G(r -> G[0..9] !m);         r//m;   G[0..9] !m
          G(r -> O[0..3] q);          r;      r -> (O[0..3] q)
          """)
  void aViolationNamesThePartThatFailed(String formula, String trace, String parts) {
    RationalMonitor monitor = RationalMonitor.builder().property("p", formula).build();
    RandomCases.verdicts(monitor, List.of(trace.split("/", -1)));
    assertThat(String.join(", ", monitor.step(Set.of()).failedParts(0))).isEqualTo(parts);
  }

  @Test
  void misuseIsNamed() {
    assertThatThrownBy(RationalMonitor.builder().sensor("s", 1, "a").sensor("t", 1, "a")::build)
        .hasMessageContaining("atom 'a' belongs to the sensors 's' and 't'");
    assertThatThrownBy(RationalMonitor.builder().property("p", "a").property("p", "b")::build)
        .hasMessageContaining("two have this name");
    RationalMonitor monitor = RationalMonitor.builder().property("p", "a").build();
    assertThatThrownBy(() -> monitor.step(Set.of()).verdict("q")).hasMessageContaining("[p]");
    assertThatThrownBy(() -> monitor.step(RationalMonitor.builder().build().newObservation()))
        .hasMessageContaining("another monitor's");
  }

  @Test
  void analysisTellsWhatCanEverBeConcluded() {
    assertThat(analyse("a | !a", 1).isAlwaysTrue()).isEqualTo(Truth.TRUE);
    assertThat(analyse("G a & F !a", 1).isAlwaysFalse()).isEqualTo(Truth.TRUE);
    assertThat(analyse("G(a -> F b)", 1).canReach(Verdict.VIOLATED)).isEqualTo(Truth.FALSE);
    Analysis together = analyse("G !(a & b)", 1);
    assertThat(together.canReach(Verdict.VIOLATED)).isEqualTo(Truth.TRUE);
    assertThat(together.canReach(Verdict.SATISFIED)).isEqualTo(Truth.FALSE);
    assertThat(together.canReachWithinBudget(Verdict.VIOLATED)).isEqualTo(Truth.FALSE);
    assertThat(together.leastBudget(Verdict.VIOLATED)).hasValue(0.3);
    String inTurn = "G(a -> F[100..60000] b)";
    assertThat(analyse(inTurn, 1).canReachWithinBudget(Verdict.VIOLATED)).isEqualTo(Truth.TRUE);
    assertThat(analyse(inTurn, 0).canReachWithinBudget(Verdict.VIOLATED)).isEqualTo(Truth.FALSE);
  }

  private static Analysis analyse(String formula, int window) {
    List<Sensor> sensors =
        List.of(
            new Sensor("a", 0.1, List.of("a"), false), new Sensor("b", 0.2, List.of("b"), false));
    return Analysis.of(
        Property.of("p", Formula.parse(formula)), Semantics.KLEENE, sensors, 0.2, window);
  }
}

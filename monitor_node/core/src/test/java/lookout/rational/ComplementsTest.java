package lookout.rational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import lookout.hoa.Automaton;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComplementsTest {
  /** Each has two acceptance sets. */
  private static final Map<String, String> BODIES =
      Map.of(
          "true", "State: 0 [t] 0 {0 1}",
          "G a", "State: 0 [0] 0 {0 1}",
          "G !a", "State: 0 [!0] 0 {0 1}",
          "F !a", "State: 0 [0] 0 [!0] 1 State: 1 [t] 1 {0 1}",
          "FG !a", "State: 0 [t] 0 [!0] 1 State: 1 [!0] 1 {0 1}",
          "FG a", "State: 0 [t] 0 [0] 1 State: 1 [0] 1 {0 1}",
          "GF a", "State: 0 [0] 0 {0 1} [!0] 0",
          "GF a & GF b", "State: 0 [0] 0 {0} [1] 0 {1} [!0 & !1] 0",
          "FG !a or FG !b",
              "State: 0 [t] 0 [t] 1 [t] 2 State: 1 [!0] 1 {0 1} State: 2 [!1] 2 {0 1}");

  @ParameterizedTest
  @CsvSource({"G a, F !a", "GF a, FG !a", "GF a & GF b, FG !a or FG !b"})
  void negationsAreAccepted(String holds, String fails) {
    assertThat(pair(holds, fails).atoms()).containsExactly("a", "b");
  }

  @ParameterizedTest
  @CsvSource({
    "true,        true,  a word in common",
    "GF a,        F !a,  a word in common",
    "G a,         G !a,  neither of its automata accepts",
    "FG a,        FG !a, neither of its automata accepts",
    "GF a & GF b, FG !a, neither of its automata accepts the steps {a} for ever",
  })
  void otherPairsAreRefused(String holds, String fails, String problem) {
    assertThatThrownBy(() -> pair(holds, fails))
        .isInstanceOf(PropertyException.class)
        .hasMessageContaining(problem);
  }

  private static Property pair(String holds, String fails) {
    return Property.of("p", automaton(holds), automaton(fails));
  }

  private static Automaton automaton(String formula) {
    return Automaton.parse(
        "HOA: v1 Start: 0 AP: 2 \"a\" \"b\" Acceptance: 2 Inf(0) & Inf(1) --BODY-- "
            + BODIES.get(formula)
            + " --END--");
  }
}

package lookout.hoa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import lookout.hoa.Automaton.Edge;
import lookout.ltl.Formula;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AutomatonTest {
  private static final String SOUND =
      """
      HOA: v1 /* a /* nested */ comment */
      tool: "by hand" "1.0"
      Alias: @both 0 & 1
      States: 2 Start: 0 Start: 1
      AP: 2 "a" "b \\" c"
      Acceptance: 3 Inf(0) & (t & Inf(2))
      --BODY--
      State: 0 "first" {0}
      [@both | !(f)] 1 {2}
      [!0] 0 {1}
      State: [1] 1
      0
      --END--
      """;

  @Test
  void readsAliasesStateLabelsAndBothKindsOfAcceptance() {
    Automaton automaton = Automaton.parse(SOUND);
    assertThat(automaton.atoms()).containsExactly("a", "b \" c");
    assertThat(automaton.starts()).containsExactly(0, 1);
    assertThat(automaton.edges(0))
        .containsExactly(edge("a & \"b \\\" c\" | !false", 1, 0), edge("!a", 0, 0b100));
    assertThat(automaton.edges(1)).containsExactly(edge("\"b \\\" c\"", 0, 0b101));
  }

  @Test
  void implicitLabelsCountFromTheFirstProposition() {
    Automaton automaton =
        Automaton.parse(
            "HOA: v1 Start: 0 AP: 2 \"a\" \"b\" Acceptance: 0 t --BODY-- State: 0 0 1 2 3 --END--");
    assertThat(automaton.edges(0))
        .isEqualTo(
            List.of(
                edge("!a & !b", 0, 0),
                edge("a & !b", 1, 0),
                edge("!a & b", 2, 0),
                edge("a & b", 3, 0)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          v1;            v2;              1;  version 'v2' is not supported
          tool:;         Tool:;           2;  Tool: is not supported
          Inf(0) &;      Fin(0) &;        6;  Fin
          Inf(0) &;      Inf(0) |;        6;  disjunction
          Inf(0);        Inf(!0);         6;  complemented
          Start: 1;      Start: 0&1;      4;  alternating
          [!0] 0;        [!0] 0&1;        10; alternating
          [!0] 0;        [!0] 7;          10; must be below 2
          [!0];          [!2];            10; must be below 2
          {1};           {3};             10; must be below 3
          [@both;        [@none;          9;  @none is not defined
          [!0] 0;        0;               10; mixes ways of labelling
          [1] 1;         1;               13; 1 edges with implicit labels
          [1] 1;         [1] 0;           11; described twice
          States: 2;     States: 9999999999; 4; must be below
          --END--;       --ABORT--;       13; --ABORT--
          --END--;       --END-- HOA: v1; 13; more follows
          """)
  void refusesByNameAndLine(String sound, String broken, int line, String problem) {
    String text = SOUND.replace(sound, broken);
    HoaException refusal = catchThrowableOfType(HoaException.class, () -> Automaton.parse(text));
    assertThat(refusal.problem()).contains(problem);
    assertThat(refusal.line()).isEqualTo(line);
  }

  private static Edge edge(String label, int target, long missedSets) {
    return new Edge(Formula.parse(label), target, missedSets);
  }
}

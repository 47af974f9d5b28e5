package lookout.ltl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.time.Duration;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaParserTest {
  private static final Duration PERIOD = Duration.ofMillis(100);

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          a -> b -> c;            a -> (b -> c)
          a <-> b -> c xor d;     a <-> (b -> (c xor d))
          a xor b | c & d U e;    a xor (b | (c & (d U e)))
          a U b R c W d M e;      a U (b R (c W (d M e)))
          !a U X b;               !a U (X b)
          (a | b) | (c | d);      a | b | c | d
          a && b || ~c => d <=> 1; ((a & b) | !c) -> (d <-> true)
          [] <> a;                G F a
          ¬a ∧ ◇b ∨ □c → ○d ↔ 0;  ((!a & (F b)) | (G c)) -> ((X d) <-> false)
          Xb2 & X!c & GFa;        (X b2) & (X !c) & (G F a)
          G(a->F[0:5]b);          G(a -> (F[0..5] b))
          a U[1,3] b;             a U[1..3] b
          X[3] a;                 F[3..3] a
          F[0.3s..2s] a;          F[3..20] a
          O[2..] a;               O[2..] a
          F[] a;                  F G a
          Z a;                    !(Y !a)
          a S[0..1min] b;         a S[0..600] b
          GoalReached;            "GoalReached"
          GGoalReached;           G "GoalReached"
          "x > 1" & _y & False;   "x > 1" & _y & false
          größe.ok | xor_gate;    größe.ok | xor_gate
          """)
  void readsSpotsSyntaxAndPrecedence(String text, String bracketed) {
    Formula formula = Formula.parse(text, Set.of("GoalReached"), PERIOD);
    assertThat(formula).hasToString(bracketed).isEqualTo(Formula.parse(bracketed));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          ``;              1; end of the formula;        operand
          G(a -> );        8; found ')';                 operand
          G(a;             2; never closed;              add a ')'
          a);              2; never opened;              remove
          a and b;         3; found 'and';               write &
          G(x < 3);        5; found '<';                 when
          Battery;         1; found 'Battery';           lower-case
          "a;              1; never closed;              add a "
          F[5..2] a;       2; after its end;             smaller end first
          F[0..250ms] a;   2; 200ms and 300ms;           period
          F[0..2 weeks] a; 2; not a duration;            such as 2s
          F[-1..2] a;      2; not a duration;            whole number
          F[0..5 a;        2; never closed;              [0..5]
          X[1..2] a;       2; not a range;               X[2]
          a R[0..2] b;     4; takes no bound;            only F, G, U
          G O F a;         3; future operator under it;  outside
          F[0..99999999999999999999] a; 2; must end within;   shorten
          X[2000000] a;    2; must start within;         shorten
          """)
  void namesThePlaceAndTheHint(String text, int column, String problem, String hint) {
    FormulaException refusal =
        catchThrowableOfType(FormulaException.class, () -> Formula.parse(text, Set.of(), PERIOD));
    assertThat(refusal.column()).isEqualTo(column);
    assertThat(refusal.problem()).contains(problem);
    assertThat(refusal.hint()).contains(hint);
  }

  @Test
  void aDurationNeedsAPeriod() {
    assertThatThrownBy(() -> Formula.parse("F[0..2s] a")).hasMessageContaining("no period");
  }

  @ParameterizedTest
  @ValueSource(strings = {"(", "!", "X", "a U ", "a -> ", "a xor "})
  void deepNestingIsRefusedBeforeTheStackIsSpent(String repeated) {
    assertThatThrownBy(() -> Formula.parse(repeated.repeat(100_000) + " a"))
        .isInstanceOf(FormulaException.class)
        .hasMessageContaining("200 deep");
  }

  @Test
  void aHugeFormulaIsRefused() {
    assertThatThrownBy(() -> Formula.parse("a & ".repeat(60_000) + "a"))
        .hasMessageContaining("more than 50000");
  }
}

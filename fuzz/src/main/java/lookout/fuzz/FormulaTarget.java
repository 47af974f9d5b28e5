package lookout.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static lookout.fuzz.Target.require;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import lookout.ltl.Formula;
import lookout.ltl.FormulaException;

/** A formula is refused at a column within it, or prints as text that reads back the same. */
final class FormulaTarget implements Target {
  private static final Set<String> DECLARED = Set.of("GoalReached", "Xy", "b2");
  private static final Duration PERIOD = Duration.ofMillis(100);

  @Override
  public List<byte[]> seeds() {
    return Target.texts(
        "G(gamma -> F[0..2s] mb)",
        "F(c & X w) xor GFa <-> !GoalReached",
        "(a U[1:5] b) R (c W d) M X[3] \"odd name\"",
        "[](c => (a S[0,300ms] Yb2)) && <>~Z H[0..1min] O _x || true | 0",
        "\u25a1(\u00aca \u2227 b \u2192 \u25c7\u25cbc \u2228 d \u2194 e)");
  }

  @Override
  public void test(byte[] input) {
    String text = new String(input, UTF_8);
    Formula formula;
    try {
      formula = Formula.parse(text, DECLARED, PERIOD);
    } catch (FormulaException e) {
      require(e.column() >= 1 && e.column() <= text.length() + 1, "the column is in the text");
      require(!e.hint().isBlank(), "a refusal has a hint");
      return;
    }
    // Full bracketing can take a large formula past the limit on nesting.
    if (formula.size() < Formula.MAX_DEPTH / 4) {
      require(Formula.parse(formula.toString(), DECLARED, PERIOD).equals(formula), "it reads back");
    }
  }
}

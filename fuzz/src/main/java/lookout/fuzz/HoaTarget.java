package lookout.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static lookout.fuzz.Target.require;

import java.util.List;
import lookout.hoa.Automaton;
import lookout.hoa.HoaException;

/** An automaton is refused at a line, or names only states and atoms that it has. */
final class HoaTarget implements Target {
  @Override
  public List<byte[]> seeds() {
    return Target.texts(
        """
        HOA: v1 name: "G(a -> F b)" States: 2 Start: 0 AP: 2 "a" "b"
        acc-name: Buchi Acceptance: 1 Inf(0) properties: trans-labels state-acc
        --BODY--
        State: 0 "idle" {0} [!0 | 1] 0 [0 & !1] 1
        State: 1 [1] 0 [!(1)] 1
        --END--
        """,
        """
        HOA: v1 /* a /* nested */ comment */ Start: 0 Start: 1 AP: 2 "p" "q\\"r"
        Alias: @p 0 Alias: @both @p & 1 Acceptance: 2 (Inf(0) & Inf(1)) tool: "x" "1"
        --BODY--
        State: 0 0 {0} 1 {1} 0 1 {0 1}
        State: [@both | f] 1 0 1 {1}
        --END--
        """,
        "HOA: v1 States: 1 Start: 0 AP: 0 Acceptance: 0 t --BODY-- State: 0 [t] 0 --END--",
        "HOA: v1 Start: 0&1 Acceptance: 2 Fin(!0) | Inf(1) --BODY-- --ABORT--");
  }

  @Override
  public void test(byte[] input) {
    Automaton automaton;
    try {
      automaton = Automaton.parse(new String(input, UTF_8));
    } catch (HoaException e) {
      require(e.line() >= 1 && e.line() <= input.length + 1, "the line is in the text");
      return;
    }
    int size = automaton.size();
    require(automaton.starts().stream().allMatch(s -> s >= 0 && s < size), "starts are states");
    for (int state = 0; state < size; state++) {
      for (Automaton.Edge edge : automaton.edges(state)) {
        require(edge.target() >= 0 && edge.target() < size, "an edge leads to a state");
        require(automaton.atoms().containsAll(edge.label().atoms()), "its atoms are declared");
      }
    }
  }
}

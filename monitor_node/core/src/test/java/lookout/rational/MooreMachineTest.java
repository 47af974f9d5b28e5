package lookout.rational;

import static lookout.rational.RandomCases.has;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import lookout.hoa.Automaton;
import lookout.ltl.Formula;
import lookout.monitor.OnFinal;
import lookout.monitor.Semantics;
import lookout.monitor.Verdict;
import lookout.sensing.Sensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MooreMachineTest {
  private static final Sensor SENSOR = new Sensor("ab", 1, List.of("a", "b"), true);

  @ParameterizedTest
  @EnumSource
  void theExportedTextGivesTheEnginesVerdicts(Semantics semantics) {
    RandomCases cases = new RandomCases(6);
    for (int round = 0; round < 200; round++) {
      Property property =
          Property.of("p", round % 2 == 0 ? cases.future(3, 0) : cases.future(2, 3))
              .withOnFinal(cases.pick(List.of(OnFinal.values())));
      String hoa = MooreMachine.of(property, semantics, List.of(SENSOR)).toHoa();
      Automaton machine = Automaton.parse(hoa);
      List<String> outputs =
          Pattern.compile("State: \\d+ \"(\\w+)\"")
              .matcher(hoa)
              .results()
              .map(m -> m.group(1))
              .toList();
      RationalMonitor monitor =
          RationalMonitor.builder()
              .property(property)
              .sensor(SENSOR)
              .semantics(semantics)
              .budget(round % 3 == 0 ? 1 : 0)
              .build();
      List<String> trace = cases.withGaps(cases.trace(20), 0.1);
      int state = 0;
      for (String line : trace) {
        Step step = Vectors.step(monitor, line);
        List<Automaton.Edge> taken =
            machine.edges(state).stream()
                .filter(edge -> holds(edge.label(), name -> isSet(name, monitor, step, line)))
                .toList();
        assertThat(taken).hasSize(1);
        state = taken.get(0).target();
        assertThat(outputs.get(state))
            .as("%s on %s", property.formula(), trace)
            .isEqualTo(step.verdict(0).label());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "G a, CLASSIC, 2",
    "G a, KLEENE, 3",
    "F(c & X w), CLASSIC, 3",
    "G F a, EXACT, 1",
    "X X false, KLEENE, 1",
    "a U b, CLASSIC, 3",
    "a U b, KLEENE, 6",
    "G(r -> F[0..50] g), CLASSIC, 52",
    "G(r -> X[3] g), CLASSIC, 9",
  })
  void theMachineIsMinimal(String formula, Semantics semantics, int states) {
    assertThat(machine("p", formula, semantics).size()).isEqualTo(states);
  }

  @Test
  void labelsAreShortAndNamesStayText() {
    assertThat(machine("x\" -> <b>&lt;", "G(a | b | \"c\\\"\")", Semantics.KLEENE).toDot())
        .contains("digraph \"x\\\" -> <b>&amp;lt;\" {")
        .contains("[label=\"!a & !b & !\\\"c\\\\\\\"\\\"\"]")
        .contains("[label=\"" + Verdict.VIOLATED.label() + "\", peripheries=2]");
  }

  @Test
  void aMachineTooLargeToWriteIsRefused() {
    assertThatThrownBy(() -> machine("slow", "G(r -> F[0..60000] g)", Semantics.KLEENE))
        .isInstanceOf(PropertyException.class)
        .hasMessageContaining("'slow'")
        .hasMessageContaining("shorten its bounds");
  }

  private static MooreMachine machine(String name, String formula, Semantics semantics) {
    return MooreMachine.of(Property.of(name, Formula.parse(formula)), semantics);
  }

  private static boolean isSet(String name, RationalMonitor monitor, Step step, String line) {
    if (name.startsWith("ab: ")) {
      boolean known = !has(line, "a?") && !has(line, "b?");
      return !step.wasOn(0) && known && has(line, "a") != has(line, "b");
    }
    String seen = step.seen(monitor.atoms().indexOf(name.substring(0, 1))).name();
    return seen.equals(name.endsWith("_false") ? "FALSE" : "TRUE");
  }

  private static boolean holds(Formula label, Predicate<String> isSet) {
    if (label instanceof Formula.Compound compound) {
      return switch (compound.operator()) {
        case NOT -> !holds(compound.operands().get(0), isSet);
        case AND -> compound.operands().stream().allMatch(one -> holds(one, isSet));
        default -> compound.operands().stream().anyMatch(one -> holds(one, isSet));
      };
    }
    return label instanceof Formula.Atom atom
        ? isSet.test(atom.name())
        : label.equals(Formula.TRUE);
  }
}

package lookout.spec;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import lookout.input.InputException;
import lookout.monitor.OnFinal;
import lookout.monitor.Semantics;
import lookout.sensing.Weights;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpecReaderTest {
  private static final String MINIMAL = "properties:\n  p: G a\n";

  @TempDir Path folder;

  @Test
  void onlyPropertiesAreRequired() {
    Spec spec = SpecReader.parse(MINIMAL);

    assertThat(spec.semantics()).isEqualTo(Semantics.KLEENE);
    assertThat(spec.policyName()).isEqualTo("lookahead");
    assertThat(spec.budget()).isZero();
    assertThat(spec.window()).isZero();
    assertThat(spec.step().period()).isEqualTo(Duration.ofMillis(100));
    assertThat(spec.clock()).isEqualTo(Spec.Clock.RECEIVE);
    assertThat(spec.warnings()).isEmpty();
  }

  @Test
  void readsEveryKey() {
    Spec spec =
        SpecReader.parse(
            """
            properties:
              reported: F(c & X w)
              retreats: {ltl: 'G(gamma -> F[0..2s] w)', weight: 2, on_final: restart}
            semantics: exact
            policy: {and: min, next: 0.25, until: [0.6, 0.4]}
            budget: 2.5
            window: 1s
            sensors:
              camera: {atoms: [c, s], cost: 2, coarse: none}
              spectrometer:
                atoms: gamma
                cost: 1e0
                coarse: {topic: sensors/geiger, none: rate < 0.5}
            step: {period: 250ms}
            clock: sim
            warmup: 2s
            atoms:
              c: &camera {topic: ~/grid, type: lookout/CameraGrid, when: data, max_age: never}
              s: {<<: *camera, when: not data, max_age: 500ms}
              w: {topic: /warning, kind: pulse, filter: level > 1}
            """);

    PropertySpec retreats = spec.properties().get(1);
    assertThat(retreats.weight()).isEqualTo(2);
    assertThat(retreats.onFinal()).isEqualTo(OnFinal.RESTART);
    assertThat(retreats.formula().toString()).contains("[0..8]");
    assertThat(spec.policy().weights())
        .contains(new Weights(Weights.Conjunction.MIN, 0.25, 0.6, 0.4, 0.3, 0.7));
    assertThat(spec.budget()).isEqualTo(2.5);
    assertThat(spec.window()).isEqualTo(4);
    assertThat(spec.clock()).isEqualTo(Spec.Clock.SIM);
    assertThat(spec.warmup()).isEqualTo(Duration.ofSeconds(2));
    assertThat(spec.sensors().get(0).sensor().coarse()).isFalse();
    assertThat(spec.sensors().get(1).coarse().none().text()).isEqualTo("rate < 0.5");
    assertThat(spec.sensors().get(1).coarse().source().maxAge()).isEqualTo(Duration.ofSeconds(1));
    assertThat(spec.atoms().get(0).source().maxAge()).isNull();
    TopicSource merged = spec.atoms().get(1).source();
    assertThat(merged.topic()).isEqualTo("~/grid");
    assertThat(merged.type()).isEqualTo("lookout/msg/CameraGrid");
    assertThat(merged.maxAge()).isEqualTo(Duration.ofMillis(500));
    assertThat(spec.atoms().get(2).kind()).isEqualTo(AtomBinding.Kind.PULSE);
    assertThat(spec.atoms().get(2).source().filter().place().line()).isEqualTo(20);
  }

  @Test
  void wordsThatYamlWouldTurnIntoOtherThingsStayText() {
    Spec spec =
        SpecReader.parse(
            """
            properties: {no: G on, 1e3: F off, null: G yes}
            sensors: {on: {atoms: [on, off], cost: 1e3}}
            """);

    assertThat(spec.properties()).map(PropertySpec::name).containsExactly("no", "1e3", "null");
    assertThat(spec.sensors().get(0).sensor().atoms()).containsExactly("on", "off");
    assertThat(spec.sensors().get(0).sensor().cost()).isEqualTo(1000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"! G a", "!a", "!a & b", "!(a U b)", "!!a", "[] a", "\"a\" & b", "[]a"})
  void aFormulaThatYamlWouldMisreadIsRefusedWithQuotesSuggested(String formula) {
    InputException refusal = refusal(MINIMAL + "  q: " + formula + "\n");

    assertThat(refusal.place().line()).isEqualTo(3);
    assertThat(refusal.hint()).contains("single quotes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          budjet: 3                                          | did you mean 'budget'?
          properties: {q: a}                                 | first stands at spec.yaml:1
          `  p: F a`                                         | 'p' is repeated
          `  q: G (a &`                                      | ^
          `  q: F[0..250ms] a`                               | 250ms
          `  q: {ltl: F a, on_final: restrat}`               | did you mean 'restart'?
          `  q: {weight: 2}`                                 | lacks the key 'ltl'
          `  q: {hoa: {holds: a.hoa, fails: b.hoa}}`         | there is no file 'a.hoa'
          `\tq: F a`                                         | use spaces
          budget: -1                                         | cannot be negative
          budget: lots                                       | must be a number
          budget: 1,500                                      | write 1.500 or 1500
          budget:3                                           | space after the colon
          window: 0                                          | window: none
          window: 1.5                                        | whole number
          window: 250ms                                      | 200ms and 300ms
          semantics: klene                                   | did you mean 'kleene'?
          policy: metric9                                    | did you mean 'metric
          policy: {until: 3}                                 | two weights
          step: {period: 100}                                | its unit
          step: {period: 0s}                                 | trigger
          step: {period: 1s, trigger: t}                     | either
          sensors: {s: {atoms: [a], cost: 1,5}}              | decimals with a point
          sensors: {s: {atoms: [a]}}                         | lacks the key 'cost'
          sensors: {s: {atoms: [], cost: 1}}                 | has no atoms
          sensors: {s: {atoms: a, cost: 1}, t: {atoms: a, cost: 1}} | already belongs to the sensor 's'
          sensors: {s: {atoms: a, cost: 1, coarse: {topic: t}}}     | needs 'none' or 'all'
          atoms: {a: {topic: t, when: data, max_age: 0}}     | max_age: never
          atoms: {a: {topic: t, when: data, max_age: 0ms}}   | max_age: never
          atoms: {a: {topic: t, when: data, max_age: inf}}   | max_age: never
          atoms: {a: {topic: t}}                             | kind: pulse
          atoms: {a: {topic: my topic, when: data}}          | not a ROS topic name
          atoms: {a: {topic: t, type: Odometry, when: x}}    | nav_msgs/msg/Odometry
          atoms: {a: {topic: t, when: x >}}                  | ^
          atoms: {a: {topic: t, when: hypot(x, y) < 1}}      | put quotes around
          atoms: {a: {topic: t, when: ranges[0] < 1}}        | needs quotes
          atoms: {a: {topic: t, when: !data}}                | quotes
          atoms: &loop {a: *loop}                            | names no anchor
          """)
  void aMistakeNamesItsLineAndItsHint(String line, String expected) {
    assertThat(refusal(MINIMAL + line + "\n"))
        .hasMessageStartingWith("spec.yaml:3: ")
        .hasMessageContaining(expected);
  }

  @Test
  void durationsAreRefusedWhereStepsFollowATrigger() {
    String trigger = "step: {trigger: /scan}\n";

    assertThat(refusal(trigger + "properties: {p: 'F[0..1s] a'}").place().line()).isEqualTo(2);
    assertThat(refusal(trigger + MINIMAL + "window: 1s").place().line()).isEqualTo(4);
  }

  @Test
  void warnsOfWhatIsProbablyNotMeant() {
    Spec spec =
        SpecReader.parse(
            """
            properties:
              once: H ok
              always: G H ok
              again: {ltl: H ok, on_final: restart}
              slip: G !gama
            sensors: {geiger: {atoms: [gamma], cost: 1}}
            semantics: classic
            """);

    assertThat(spec.warnings()).map(warning -> warning.place().line()).containsExactly(2L, 5L, 7L);
    assertThat(spec.warnings().get(0).hint()).contains("G(H ok)");
    assertThat(spec.warnings().get(1).hint()).contains("'gamma'");
    assertThat(spec.warnings().get(2).problem()).contains("can be wrong");
  }

  @Test
  void overridesReplaceAndRemoveKeys() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("s.yaml"),
            "properties: {p: 'F[0..2s] a'}\nwindow: 2\nsemantics: exact\nbudget: 1");

    Spec spec =
        SpecReader.read(
            file, Map.of("budget", "4", "window", "none", "semantics", "", "step", "{period: 1s}"));

    assertThat(spec.budget()).isEqualTo(4);
    assertThat(spec.window()).isZero();
    assertThat(spec.semantics()).isEqualTo(Semantics.KLEENE);
    assertThat(spec.properties().get(0).formula().toString()).contains("[0..2]");
    assertThat(
            catchThrowableOfType(
                InputException.class, () -> SpecReader.read(file, Map.of("windo", "1"))))
        .hasMessageStartingWith("--set windo: ")
        .hasMessageContaining("'window'");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "UTF-32BE,true"
  })
  void readsWhatWindowsEditorsSave(String charset, boolean marked) throws IOException {
    String text = (marked ? "\uFEFF" : "") + "properties:\r\n  sûr: G ¬a\r\nbudget: 1,5\r\n";

    Spec spec =
        SpecReader.read(
            Files.writeString(folder.resolve("s.yaml"), text, Charset.forName(charset)));

    assertThat(spec.properties().get(0).name()).isEqualTo("sûr");
    assertThat(spec.budget()).isEqualTo(1.5);
  }

  @Test
  void aCodePageIsNotGuessed() throws IOException {
    Path file = folder.resolve("s.yaml");
    Files.writeString(file, "properties:\n  sûr: G a\n", Charset.forName("windows-1252"));

    assertThat(catchThrowableOfType(InputException.class, () -> SpecReader.read(file)))
        .hasMessageContaining("s.yaml:2")
        .hasMessageContaining("UTF-8");
  }

  @Test
  void takesTwoThousandAtomsAndRefusesPastTheLimit() {
    assertThat(SpecReader.parse(withAtoms(2000)).newMonitor(Spec.Medium.TOPICS, 0).atoms())
        .hasSize(2000);
    assertThat(refusal(withAtoms(Limits.ATOMS + 2))).hasMessageContaining("limit is 5000");
  }

  @Test
  void refusesFormulasThatAreTooLargeTogether() {
    String large =
        IntStream.range(0, 1000).mapToObj(i -> "a" + i).collect(joining(" | ", "G(", ")"));
    String copies =
        IntStream.range(0, 200).mapToObj(i -> "  p" + i + ": *large\n").collect(joining());

    assertThat(refusal("properties:\n  first: &large " + large + "\n" + copies))
        .hasMessageContaining("100000 operators");
  }

  @Test
  void refusesNestingAliasesAndSizePastTheirLimits() throws IOException {
    StringBuilder laughs = new StringBuilder("a0: &a0 [x, x]\n");
    for (int i = 1; i < 60; i++) {
      laughs.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
    }
    Path large = Files.writeString(folder.resolve("s.yaml"), MINIMAL + "# ...\n".repeat(200_000));

    assertThat(refusal(laughs.toString())).hasMessageContaining("aliases");
    assertThat(refusal("properties: " + "[".repeat(100_000))).hasMessageContaining("20 levels");
    assertThat(catchThrowableOfType(InputException.class, () -> SpecReader.read(large)))
        .hasMessageContaining("1024 KiB");
  }

  @Test
  void anUnboundAtomIsRefusedOnlyWhereTopicsAreNeeded() {
    Spec spec = SpecReader.parse("atoms: {near: {topic: t, when: x}}\nproperties: {p: G !naer}");

    assertThat(catchThrowableOfType(InputException.class, spec::requireBindings))
        .hasMessageStartingWith("spec.yaml:2")
        .hasMessageContaining("'near'");
  }

  private static String withAtoms(int count) {
    return IntStream.range(0, count / 2)
        .mapToObj(i -> "  p%d: G(a%d -> F b%d)\n".formatted(i, i, i))
        .collect(joining("", "properties:\n", ""));
  }

  private static InputException refusal(String yaml) {
    InputException refusal =
        catchThrowableOfType(InputException.class, () -> SpecReader.parse(yaml));
    assertThat(refusal).as("the refusal of %.200s", yaml).isNotNull();
    return refusal;
  }
}

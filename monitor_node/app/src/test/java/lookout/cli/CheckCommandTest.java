package lookout.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckCommandTest {
  private static final Path CASE_STUDY = Installation.config("case_study.yaml");
  private static final Path PATROL = Installation.config("case_study.txt");

  @TempDir Path folder;

  @Test
  void theCaseStudyGivesThePapersReactiveAndActiveVerdicts() {
    String either = "--set=properties={p: G((b1 | b2 | b3) -> X !c) | G(gamma -> !(b1 | b2 | b3))}";

    Cli reactive = Cli.run("check", CASE_STUDY, PATROL, either);
    Cli active = Cli.run("check", CASE_STUDY, PATROL, either, "--set", "window=none");

    assertThat(reactive.status()).isEqualTo(1);
    assertThat(active.status()).isZero();
    assertThat(active.out()).containsPattern("p +incomplete .* maybe_violated");
  }

  @Test
  void jsonLinesShowWhatTheMonitorSaw() throws IOException {
    Path spec =
        spec(
            """
            properties: {'say "hi"': F(a & b)}
            sensors: {x: {atoms: [a], cost: 0}, y: {atoms: [b], cost: 1, coarse: none}}
            """);

    assertThat(Cli.reading("a,b\n", "check", spec, "-", "--format", "jsonl").out())
        .isEqualTo(
            """
            {"source":"-","step":0,"sensors":["x"],"atoms":{"a":true,"b":null},\
            "verdicts":{"say \\"hi\\"":"maybe_satisfied"}}
            """);
  }

  @Test
  void aViolationNamesThePartTheStepAndTheAtoms() throws IOException {
    Path spec =
        spec(
            """
            properties: {rule: G(a -> X b) & G(c | d | e)}
            sensors: {s: {atoms: [d], cost: 1, coarse: none}}
            """);

    Cli result = Cli.reading("a,c\nc,e?\n", "check", spec, "-");

    assertThat(result.out())
        .contains("step 1: rule is violated", "b = false", "c = true")
        .contains("d = unknown (sensor off)", "e = unknown (unknown in trace)")
        .contains("rule:   G(a -> X b) & G(c | d | e)\n", "failed: b\n");
  }

  @ParameterizedTest
  @CsvSource({"2s,2s,1", "1s,2s,2", "100ms,2s,20", "100ms,0.3s,3"})
  void aDeadlineIsDividedByThePeriodOnce(String period, String deadline, int step)
      throws IOException {
    Path spec =
        spec(
            "step: {period: %s}\nproperties:\n  p: G(r -> F[0..%s] g)".formatted(period, deadline));

    assertThat(Cli.reading("r" + "\n".repeat(30), "check", spec, "-").out())
        .contains("step " + step + ": p is violated");
  }

  @Test
  void aVerdictThatRepeatsIsToldOnce() throws IOException {
    Path spec = spec("properties: {p: {ltl: G ok, on_final: restart}}");

    Cli result = Cli.reading("ok\n" + "\n".repeat(1000) + "ok\n", "check", spec, "-");

    assertThat(result.lines().stream().filter(line -> line.startsWith("step")))
        .containsExactly(
            "step 1: p is violated", "step 1001: p is unknown (after violated for 1000 steps)");
    assertThat(result.out()).contains("violated 1000 times (first at step 1)");
    assertThat(result.status()).isEqualTo(1);
  }

  @Test
  void aVerdictThatFlickersIsCountedInFullAndShownInPart() throws IOException {
    Path spec = spec("properties: {p: {ltl: ok, on_final: restart}}");

    Cli result = Cli.reading("ok\n\n".repeat(5000), "check", spec, "-");

    assertThat(result.lines()).hasSizeLessThan(200);
    assertThat(result.out())
        .contains("changes often", "violated 5000 times", "satisfied 5000 times");
  }

  @Test
  void strictFailsAnUndefinedVerdict() throws IOException {
    Path spec = spec("properties: {p: X a}");

    assertThat(Cli.reading("\na?\n", "check", spec, "-").status()).isZero();
    assertThat(Cli.reading("\na?\n", "check", spec, "-", "--strict").status()).isEqualTo(1);
  }

  @Test
  void severalTracesComeOutInInputOrderEachInARunOfItsOwn() throws IOException {
    Path spec = spec("properties: {p: G a}");
    List<Object> arguments = new ArrayList<>(List.of("check", spec, "--format=jsonl"));
    StringBuilder oneByOne = new StringBuilder();
    for (int i = 0; i < 20; i++) {
      String text = "a\n".repeat(i % 7 == 0 ? 30_000 : 3000 / (i + 1)) + (i == 3 ? "\n" : "");
      Path trace = Files.writeString(folder.resolve(i + ".txt"), text);
      arguments.add(trace);
      oneByOne.append(Cli.run("check", spec, "--format=jsonl", trace).out());
    }

    Cli together = Cli.run(arguments.toArray());

    assertThat(together.out().contentEquals(oneByOne)).isTrue();
    assertThat(together.status()).isEqualTo(1);
  }

  @Test
  void aBadTraceDoesNotStopTheOthers() {
    Cli result = Cli.run("check", CASE_STUDY, folder.resolve("absent.txt"), PATROL);

    assertThat(result.err()).contains("absent.txt: there is no such file");
    assertThat(result.out()).contains("Summary of " + PATROL);
    assertThat(result.status()).isEqualTo(2);
  }

  @Test
  void automataAreReadFromBesideTheSpec() throws IOException {
    String head = "HOA: v1\nStart: 0\nAP: 1 \"a\"\nAcceptance: 1 Inf(0)\n--BODY--\n";
    Files.writeString(folder.resolve("g.hoa"), head + "State: 0 {0}\n[0] 0\n--END--\n");
    Path fails = folder.resolve("f.hoa");
    Files.writeString(fails, head + "State: 0\n[0] 0\n[!0] 1\nState: 1 {0}\n[t] 1\n--END--\n");
    Path spec = spec("properties: {p: {hoa: {holds: g.hoa, fails: f.hoa}}}");

    assertThat(Cli.reading("a\na\n\n", "check", spec, "-").out()).contains("step 2: p is violated");
    Files.writeString(fails, head.replace("Inf", "Fin"));
    assertThat(Cli.reading("a\n", "check", spec, "-").err()).contains("f.hoa:4: ");
  }

  @Test
  void aReportNeverOverwritesATrace() throws IOException {
    Path trace = Files.writeString(folder.resolve("first.txt"), "c\n");
    Path page = folder.resolve("report.html");

    assertThat(Cli.run("check", CASE_STUDY, "--report", trace, PATROL).status()).isEqualTo(2);
    assertThat(trace).hasContent("c");
    assertThat(Cli.run("check", CASE_STUDY, "--report", page, PATROL).status()).isEqualTo(1);
    assertThat(page).content().contains("psi1_or_psi2", "</html>");
  }

  @Test
  void badUsageGivesTwoAndAHint() {
    assertThat(Cli.run().status()).isEqualTo(2);
    assertThat(Cli.run("chek").err()).contains("did you mean 'check'?");
    assertThat(Cli.run("check", CASE_STUDY).status()).isEqualTo(2);
    assertThat(Cli.run("check", CASE_STUDY, PATROL, "--stirct").err()).contains("--strict?");
    assertThat(Cli.run("check", CASE_STUDY, "run.mcap").err()).contains("lookout replay");
    assertThat(Cli.run("check", PATROL, CASE_STUDY).err()).contains("is the first argument");
  }

  @Test
  void aStackTraceIsShownOnlyUnderDebug() {
    assertThat(Cli.run("check", "absent.yaml", PATROL).err()).doesNotContain("\tat ");
    assertThat(Cli.run("check", "absent.yaml", PATROL, "--debug").err()).contains("\tat ");
  }

  @ParameterizedTest
  @CsvSource({"run", "replay", "check", "validate", "synth"})
  void everyCommandHasHelp(String command) {
    assertThat(Cli.run("--help").out()).contains("  " + command + " ");
    assertThat(Cli.run(command, "--help").out()).startsWith("Usage: lookout " + command);
  }

  @Test
  void withoutItsPluginTheDemoSaysWhatIsMissing() {
    Cli demo = Cli.run("demo");
    assertThat(demo.status()).isEqualTo(2);
    assertThat(demo.err()).contains("not installed", "lib/plugins/");
    assertThat(Cli.run("--help").out()).doesNotContain("demo");
  }

  private Path spec(String yaml) throws IOException {
    return Files.writeString(folder.resolve("spec.yaml"), yaml);
  }
}

package lookout.sim.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import lookout.input.InputException;
import lookout.sim.world.Barrel;
import lookout.sim.world.Dropout;
import lookout.sim.world.Instrument;
import lookout.sim.world.Point;
import lookout.sim.world.Radiation;
import lookout.sim.world.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioReaderTest {
  @TempDir Path folder;

  @Test
  void readsEveryKeyFromAFileThatAWindowsEditorSaved() throws IOException {
    String text =
        """
        background: {gamma: 40}
        barrels:
          - {at: [3, -2], cut: TRUE, rust: no, alpha: 1e3}
          - {at: [7, 0], stand: [5.5, 0], beta: 20, gamma: 30}
        dropouts:
          - {sensor: Geiger, at: b2, from: 1s, for: 500ms, loss: 0.5}
        """;
    Path file = folder.resolve("my scenario.yaml");
    Files.writeString(file, "\uFEFF" + text.replace("\n", "\r\n"), StandardCharsets.UTF_16LE);

    Scenario scenario = ScenarioReader.read(file);

    Barrel second =
        new Barrel(
            "b2", new Point(7, 0), new Point(5.5, 0), false, false, new Radiation(0, 20, 30));
    assertThat(scenario.barrels())
        .containsExactly(
            new Barrel(
                "b1", new Point(3, -2), new Point(3, -0.8), true, false, new Radiation(1000, 0, 0)),
            second);
    assertThat(scenario.background()).isEqualTo(new Radiation(2, 6, 40));
    assertThat(scenario.dropouts())
        .containsExactly(
            new Dropout(
                Instrument.GEIGER, second, Duration.ofSeconds(1), Duration.ofMillis(500), 0.5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          - {at: [8, 2], cutt: true}            | cutt            | 'cut'
          - {cut: true}                         | lacks the key   | at: [4, 2]
          - {at: [8, 2, 1]}                     | two numbers     | [4, 2.5]
          - {at: [8, 200]}                      | outside         | 50
          - {at: [8, 2], cut: maybe}            | maybe           | true or false
          - {at: [8, 2], gamma: -1}             | negative        | 0 or more
          - {at: [8, 2], gamma: 1e300}          | too strong      | at most
          - {at: [8, 2], stand: [8, -2]}        | cannot look     | between
          - {at: [8, 4.5], stand: [7.5, 3.7]}   | b1 blocks       | stand
          - {at: [6.4, 2], stand: [5, 1]}       | could take b1   | more than
          dropouts: [{sensor: lidar}]           | lidar           | camera
          dropouts: [{sensor: camera, at: 5s}]  | no barrel       | 'from'
          dropouts: [{sensor: camera, for: 5}]  | duration        | unit
          dropouts: [{sensor: camera, loss: 30}]| 0 to 1          | 0.3
          """)
  void namesTheLineAndTheHint(String third, String problem, String hint) throws IOException {
    Path file = Files.writeString(folder.resolve("s.yaml"), "barrels:\n- {at: [4, 2]}\n" + third);
    InputException error =
        catchThrowableOfType(InputException.class, () -> ScenarioReader.read(file));
    assertThat(error.place()).hasToString(file + ":3");
    assertThat(error.problem()).contains(problem);
    assertThat(error.hint()).contains(hint);
  }

  @Test
  void suggestsTheNearestShippedScenario() {
    InputException error =
        catchThrowableOfType(InputException.class, () -> ScenarioReader.locate(Path.of("flakey")));
    assertThat(error.hint()).contains("flaky");
  }
}

package lookout.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;

/** Every reference case that gives its steps, from a spec file and a trace file to JSON lines. */
class VectorsTest {
  private static final Path VECTORS =
      Path.of(System.getProperty("lookout.root"), "monitor_node/core/src/test/resources/vectors");

  private final Yaml json = new Yaml();
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"case_study", "sensors", "verdicts", "bounded", "past"})
  void everyStepMatches(String name) throws IOException {
    List<String> cases = Files.readAllLines(VECTORS.resolve(name + ".jsonl"));
    assertThat(cases).isNotEmpty();
    for (String line : cases) {
      Map<String, List<?>> vector = json.load(line);
      Object spec = json.<Map<String, Object>>load(line).get("spec");
      Cli result =
          Cli.run(
              "check",
              Files.writeString(folder.resolve("spec.yaml"), json.dump(spec)),
              Files.write(
                  folder.resolve("trace.txt"),
                  vector.get("trace").stream().map(String::valueOf).toList()),
              "--format=jsonl");

      assertThat(result.lines().stream().<Object>map(this::sensorsAndVerdicts).toList())
          .as("%s%n%s", line, result.err())
          .isEqualTo(vector.get("steps"));
      assertThat(result.status()).as(line).isEqualTo(line.contains("\"violated\"") ? 1 : 0);
    }
  }

  private Map<String, Object> sensorsAndVerdicts(String line) {
    Map<String, Object> step = json.load(line);
    return Map.of("sensors", step.get("sensors"), "verdicts", step.get("verdicts"));
  }
}

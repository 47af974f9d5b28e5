package lookout.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import lookout.spec.Spec;
import lookout.spec.SpecReader;
import lookout.spec.Warning;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** The {@code --set} option. */
public final class SpecOverrides {
  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Replace a top-level key of the spec, as in --set budget=5. Repeatable.")
  private Map<String, String> values = new LinkedHashMap<>();

  /** Reads a spec with the user's overrides, and logs its warnings. */
  public Spec read(Path file) {
    Spec spec = readQuietly(file);
    for (Warning warning : spec.warnings()) {
      LoggerFactory.getLogger(SpecOverrides.class).warn("{}", warning);
    }
    return spec;
  }

  /** Reads a variation of a spec: {@code more} goes over the user's overrides. It logs nothing. */
  public Spec read(Path file, Map<String, String> more) {
    Map<String, String> all = new LinkedHashMap<>(values);
    all.putAll(more);
    return SpecReader.read(file, all);
  }

  /** Reads a spec with the user's overrides, and leaves its warnings to the caller. */
  Spec readQuietly(Path file) {
    return read(file, Map.of());
  }
}

package lookout.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import lookout.results.StepSink;
import lookout.spec.Spec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code run}, {@code replay} and {@code check} share. Their own arguments start at 1. */
final class MonitorOptions {
  @Parameters(index = "0", paramLabel = "SPEC", description = "The spec file, in YAML.")
  private Path specFile = Path.of("");

  @Mixin private SpecOverrides overrides = new SpecOverrides();

  @Mixin private OutputOptions output = new OutputOptions();

  @Option(
      names = "--strict",
      description = "Also exit 1 for an undefined verdict, or a topic that never spoke.")
  private boolean strict;

  @Mixin private MessagePath msgPath = new MessagePath();

  private @Nullable Spec spec;

  /** The spec, which the first call reads. */
  synchronized Spec spec() {
    if (spec == null) {
      spec = overrides.read(specFile);
    }
    return spec;
  }

  /** The folders of {@code --msg-path}, all of which exist. */
  List<Path> msgPath() {
    return msgPath.folders();
  }

  /** See {@link OutputOptions#monitorEach}. */
  <T> int monitorEach(List<T> inputs, BiConsumer<T, StepSink> feed) {
    return output.strict(strict).monitorEach(spec(), inputs, feed);
  }

  /** See {@link OutputOptions#monitorLive}. */
  int monitorLive(Consumer<StepSink> feed) {
    return output.strict(strict).monitorLive(spec(), feed);
  }
}

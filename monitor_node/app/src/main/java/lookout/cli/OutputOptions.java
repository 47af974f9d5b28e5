package lookout.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where results go. */
public final class OutputOptions {
  /** The forms of standard output. */
  public enum Format {
    TEXT,
    JSONL
  }

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (default): new verdicts, then the outcomes. jsonl: an object a step.")
  Format format = Format.TEXT;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a self-contained page with the whole run.")
  @Nullable Path report;

  @Option(
      names = "--summary",
      paramLabel = "FILE.json",
      description = "Also write each property's outcome, checks and episodes as JSON.")
  @Nullable Path summary;

  @Option(
      names = "--junit",
      paramLabel = "FILE.xml",
      description = "Also write the outcomes as JUnit XML, for a CI server.")
  @Nullable Path junit;

  public Format format() {
    return format;
  }
}

package lookout.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import lookout.input.InputException;
import lookout.input.Place;
import lookout.output.JUnitSummary;
import lookout.output.JsonSummary;
import lookout.output.OutputFile;
import lookout.output.SummaryWriter;
import lookout.report.Report;
import lookout.results.FailurePolicy;
import lookout.results.Summary;
import lookout.spec.Spec;
import org.jspecify.annotations.Nullable;

/** The files that a command was asked to write. Each appears whole, at the end, or not at all. */
final class ResultFiles implements AutoCloseable {
  private record Document(OutputFile file, SummaryWriter writer) {}

  private final List<OutputFile> opened = new ArrayList<>();
  private final Set<Path> taken = new HashSet<>();
  private final List<Document> documents = new ArrayList<>();
  private @Nullable OutputFile reportFile;
  private @Nullable Report report;
  private boolean anySteps;

  /**
   * Opens them before any work is done, so that a bad path is refused at once.
   *
   * @param inputs the files that are read, of which none may be overwritten
   */
  void open(Spec spec, OutputOptions options, FailurePolicy policy, List<String> inputs) {
    if (options.summary != null) {
      OutputFile file = create("--summary", options.summary, inputs, ".json");
      file.append(out -> documents.add(new Document(file, new JsonSummary(out))));
    }
    if (options.junit != null) {
      OutputFile file = create("--junit", options.junit, inputs, ".xml");
      file.append(out -> documents.add(new Document(file, new JUnitSummary(out, policy))));
    }
    if (options.report != null) {
      reportFile = create("--report", options.report, inputs, ".html", ".htm");
      report = new Report(spec);
    }
  }

  boolean isEmpty() {
    return opened.isEmpty();
  }

  @Nullable Report report() {
    return report;
  }

  /** Takes the inputs in their order. */
  void add(Summary summary) {
    anySteps |= summary.steps() > 0;
    for (Document document : documents) {
      document.file.append(out -> document.writer.add(summary));
    }
  }

  void commit() {
    // These are written even if nothing was monitored: a CI server would take old ones for new.
    for (Document document : documents) {
      document.file.append(out -> document.writer.finish());
      document.file.commit();
    }
    // An older report is worth more than an empty one.
    if (reportFile != null && report != null && anySteps) {
      reportFile.write(report::write);
    }
  }

  @Override
  public void close() {
    opened.forEach(OutputFile::close);
  }

  private OutputFile create(String option, Path path, List<String> inputs, String... extensions) {
    String name = path.toString().toLowerCase(Locale.ROOT);
    if (Files.isRegularFile(path)
        && (Arrays.stream(extensions).noneMatch(name::endsWith) || isAmong(path, inputs))) {
      throw new InputException(
          Place.of(path),
          option + " would overwrite this file, which is not one of its own",
          "give " + option + " another name, which ends in " + extensions[0]);
    }
    if (!taken.add(path.toAbsolutePath().normalize())) {
      throw new InputException(
          Place.of(path),
          "two options would write this file",
          "give " + option + " a name of its own");
    }
    OutputFile file = OutputFile.create(path);
    opened.add(file);
    return file;
  }

  private static boolean isAmong(Path path, List<String> inputs) {
    for (String input : inputs) {
      try {
        if (Files.isSameFile(path, Path.of(input))) {
          return true;
        }
      } catch (IOException | InvalidPathException noFile) {
        // Such an input is reported in its turn.
      }
    }
    return false;
  }
}

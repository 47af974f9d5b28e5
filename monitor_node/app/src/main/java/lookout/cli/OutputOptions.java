package lookout.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import lookout.input.InputException;
import lookout.input.Place;
import lookout.output.JsonLinesOutput;
import lookout.output.OutputFile;
import lookout.output.TextOutput;
import lookout.report.Report;
import lookout.results.StepSink;
import lookout.spec.Spec;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** The options that say where steps go. It opens the sinks, and works out the exit status. */
public final class OutputOptions {
  /** The forms of standard output. */
  public enum Format {
    TEXT,
    JSONL
  }

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (default): verdict changes and a summary. jsonl: an object a step.")
  private Format format = Format.TEXT;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a self-contained page with the whole run.")
  private @Nullable Path reportFile;

  private final AtomicBoolean stopping = new AtomicBoolean();
  private final List<MonitorRun> runs = new ArrayList<>();
  private @Nullable Report report;
  private boolean strict;

  /** Makes doubt a failure, as {@code --strict} asks. */
  OutputOptions strict(boolean value) {
    strict = value;
    return this;
  }

  public Format format() {
    return format;
  }

  /** The file of {@code --report}, if it was given. */
  @Nullable Path reportFile() {
    return reportFile;
  }

  /** While inputs are monitored under {@code --report}, the report that is being gathered. */
  public @Nullable Report report() {
    return report;
  }

  /**
   * Monitors each input afresh, on as many cores as there are, with output in input order. No line
   * is ever dropped. An input that fails is reported, and the others still run.
   *
   * @param feed reads one input into the sink. If it ends the sink and then throws an {@link
   *     InputException}, as for a bag that was cut short, an earlier violation still gives 1.
   * @return the worst of the inputs' exit statuses
   */
  public <T> int monitorEach(Spec spec, List<T> inputs, BiConsumer<T, StepSink> feed) {
    if (reportFile != null) {
      StopSignal.onStop(this::stop);
    }
    return withReport(
        spec,
        () -> {
          List<MonitorRun> each = new ArrayList<>();
          for (T input : inputs) {
            each.add(
                newRun(
                    spec,
                    String.valueOf(input),
                    sink -> feed.accept(input, sink),
                    MonitorRun.Showing.IN_BATCHES));
          }
          return OrderedRuns.execute(spec, each, System.out);
        });
  }

  /** Monitors one input for its report and its exit status, and writes nothing of its steps. */
  public int monitorQuietly(Spec spec, Consumer<StepSink> feed) {
    if (reportFile != null) {
      StopSignal.onStop(this::stop);
    }
    return withReport(
        spec,
        () ->
            OrderedRuns.execute(
                spec,
                List.of(newRun(spec, "the run", feed, MonitorRun.Showing.NOTHING)),
                System.out));
  }

  /**
   * Monitors a source that cannot wait. Each step is shown at once, from another thread; if the
   * reader of standard output stalls, lines are dropped with a warning and the steps go on.
   */
  public int monitorLive(Spec spec, Consumer<StepSink> feed) {
    return withReport(
        spec,
        () -> {
          MonitorRun run = newRun(spec, "the run", feed, MonitorRun.Showing.AT_ONCE);
          LiveOutput live = new LiveOutput(System.out);
          run.execute(new PrintStream(live, false, UTF_8));
          boolean written = live.finish();
          int status = run.conclude();
          return status == ExitStatus.OK && !written ? ExitStatus.FAILED : status;
        });
  }

  private MonitorRun newRun(
      Spec spec, String name, Consumer<StepSink> feed, MonitorRun.Showing showing) {
    MonitorRun run =
        new MonitorRun(
            name,
            feed,
            out -> format == Format.JSONL ? new JsonLinesOutput(out) : new TextOutput(spec, out),
            report == null ? null : report.newRun(),
            new MonitorRun.Mode(strict, showing, stopping));
    runs.add(run);
    return run;
  }

  private int withReport(Spec spec, IntSupplier monitoring) {
    if (reportFile == null) {
      return monitoring.getAsInt();
    }
    String name = reportFile.toString().toLowerCase(Locale.ROOT);
    if (Files.isRegularFile(reportFile) && !name.endsWith(".html") && !name.endsWith(".htm")) {
      throw new InputException(
          Place.of(reportFile),
          "--report would overwrite this file, which is not a page",
          "give --report a name that ends in .html");
    }
    try (OutputFile file = OutputFile.create(reportFile)) {
      Report gathered = new Report(spec);
      report = gathered;
      int status = monitoring.getAsInt();
      // With nothing monitored, an older report is worth more than an empty one.
      if (runs.stream().anyMatch(MonitorRun::hasBegun)) {
        file.write(gathered::write);
      }
      return status;
    }
  }

  /** Closing standard input wakes a run that is waiting for it. */
  private void stop() {
    stopping.set(true);
    try {
      System.in.close();
    } catch (IOException e) {
      LoggerFactory.getLogger(OutputOptions.class).debug("standard input did not close", e);
    }
  }
}

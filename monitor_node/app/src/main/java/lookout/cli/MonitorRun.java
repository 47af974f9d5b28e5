package lookout.cli;

import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import lookout.input.InputException;
import lookout.output.Outcome;
import lookout.rational.RationalMonitor;
import lookout.rational.Step;
import lookout.report.Report;
import lookout.results.StepContext;
import lookout.results.StepSink;
import lookout.results.TopicStatistics;
import lookout.text.Spelling;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The monitoring of one input, from its first step to its exit status. */
final class MonitorRun {
  /** When steps are written out. */
  enum Showing {
    NOTHING,
    IN_BATCHES,
    AT_ONCE
  }

  /**
   * How runs are made.
   *
   * @param stopping once set, a run ends at its next step
   */
  record Mode(boolean strict, Showing showing, AtomicBoolean stopping) {}

  private final Consumer<StepSink> feed;
  private final Function<PrintStream, StepSink> output;
  private final Report.@Nullable Run report;
  private final Mode mode;
  private final Outcome outcome = new Outcome();
  private String source;
  private @Nullable Throwable failure;
  private boolean interrupted;

  MonitorRun(
      String source,
      Consumer<StepSink> feed,
      Function<PrintStream, StepSink> output,
      Report.@Nullable Run report,
      Mode mode) {
    this.source = source;
    this.feed = feed;
    this.output = output;
    this.report = report;
    this.mode = mode;
  }

  boolean hasBegun() {
    return outcome.hasBegun();
  }

  /** Whether the runs after this one are pointless. */
  boolean endsAll() {
    return interrupted || failure instanceof StandardOutput.ReaderGone;
  }

  /** Asks this run, and all that share its mode, to stop. Any thread may call it. */
  void cancel() {
    mode.stopping().set(true);
  }

  /** Monitors the input. A failure is kept for {@link #conclude}. */
  void execute(PrintStream out) {
    StepSink shown =
        mode.showing() == Showing.NOTHING ? StepSink.all(List.of()) : output.apply(out);
    Sinks sinks = new Sinks(shown);
    try {
      feed.accept(sinks);
    } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
      failure = e;
    }
    interrupted = mode.stopping().get();
    if (report != null && (interrupted || failure != null)) {
      report.endedEarly(source, whyEnded());
    }
    if (outcome.hasBegun() && !outcome.hasEnded()) {
      if (report != null) {
        report.end(List.of());
      }
      try {
        if (interrupted) {
          shown.end(List.of());
        }
        shown.flush();
      } catch (RuntimeException e) {
        failure = failure == null ? e : failure;
      }
    }
  }

  /** Tells the user what went wrong, if anything did, and gives the exit status. */
  int conclude() {
    if (interrupted) {
      return outcome.wasViolated() ? ExitStatus.VIOLATED : ExitStatus.INTERRUPTED;
    }
    if (failure != null) {
      int status = Failures.report(failure);
      boolean cutShort =
          status == ExitStatus.READER_GONE
              || (failure instanceof InputException && outcome.hasEnded());
      return cutShort && outcome.wasViolated() ? ExitStatus.VIOLATED : status;
    }
    if (mode.showing() != Showing.NOTHING && !outcome.silentTopics().isEmpty()) {
      warn("no message came on " + Spelling.list(outcome.silentTopics()));
    }
    if (mode.strict() && outcome.wasUndefined()) {
      warn("a verdict was undefined, which --strict counts as a failure");
    }
    if (mode.strict() && outcome.hasGivenUp()) {
      warn("a property was too hard to monitor, which --strict counts as a failure");
    }
    boolean doubtful =
        outcome.wasUndefined() || outcome.hasGivenUp() || !outcome.silentTopics().isEmpty();
    return outcome.wasViolated() || (mode.strict() && doubtful)
        ? ExitStatus.VIOLATED
        : ExitStatus.OK;
  }

  private String whyEnded() {
    return interrupted || failure == null
        ? "it was interrupted"
        : String.valueOf(failure.getMessage());
  }

  private void warn(String message) {
    LoggerFactory.getLogger(MonitorRun.class).warn("{}: {}", source, message);
  }

  /** The output comes last, since it alone can fail, and the others must not miss that step. */
  private final class Sinks implements StepSink {
    private final StepSink shown;
    private final StepSink all;

    Sinks(StepSink shown) {
      this.shown = shown;
      this.all =
          StepSink.all(report == null ? List.of(outcome, shown) : List.of(outcome, report, shown));
    }

    @Override
    public void begin(String name, RationalMonitor monitor) {
      source = Spelling.printable(name);
      all.begin(name, monitor);
    }

    /** Each sink has a call of its own here, so that the compiler can inline it. */
    @Override
    public void step(Step step, StepContext context) {
      outcome.step(step, context);
      if (report != null) {
        report.step(step, context);
      }
      shown.step(step, context);
      if (mode.showing() == Showing.AT_ONCE) {
        shown.flush();
      } else if (mode.stopping().get()) {
        throw new CancellationException();
      }
    }

    @Override
    public void restarted(String reason) {
      all.restarted(reason);
    }

    @Override
    public void flush() {
      shown.flush();
    }

    @Override
    public void end(List<TopicStatistics> topics) {
      all.end(topics);
    }
  }
}

package lookout.cli;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import lookout.input.InputException;
import lookout.input.Place;
import lookout.rational.Step;
import lookout.results.FailurePolicy;
import lookout.results.Sink;
import lookout.results.StepContext;
import lookout.results.Summary;
import lookout.run.Run;
import lookout.spec.Spec;
import org.jspecify.annotations.Nullable;

/** Feeds one source to a run, and turns what came of it into an exit status. */
final class Job {
  private final Spec spec;
  private final Source source;
  private final Function<PrintStream, List<Sink>> sinks;
  private final AtomicBoolean stopping;
  private @Nullable Summary summary;
  private @Nullable Throwable failure;
  private boolean interrupted;
  private boolean endedBySource;

  /**
   * @param sinks makes them, given where to print
   * @param stopping once set, the run ends at its next step
   */
  Job(Spec spec, Source source, Function<PrintStream, List<Sink>> sinks, AtomicBoolean stopping) {
    this.spec = spec;
    this.source = source;
    this.sinks = sinks;
    this.stopping = stopping;
  }

  /** Whether the jobs after this one are pointless. */
  boolean endsAll() {
    return interrupted || failure instanceof StandardOutput.ReaderGone;
  }

  /** Asks this job, and all that share its flag, to stop. Any thread may call it. */
  void cancel() {
    stopping.set(true);
  }

  /** Monitors the input. A failure is kept for {@link #conclude}. */
  void execute(PrintStream out) {
    List<Sink> all = new ArrayList<>(sinks.apply(out));
    all.add(new Cancellation());
    Run run = null;
    try {
      if (stopping.get()) {
        throw new CancellationException();
      }
      run = new Run(spec, source.medium(), all);
      source.feed().accept(run);
    } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
      failure = e;
    }
    interrupted = stopping.get();
    endedBySource = run != null && run.summary() != null;
    try {
      if (run == null) {
        Summary unread = Summary.unread(spec, source.name(), whyEnded());
        all.forEach(sink -> sink.end(unread));
      } else if (!endedBySource) {
        run.abort(source.name(), whyEnded());
      }
    } catch (RuntimeException e) {
      failure = failure == null ? e : failure;
    }
    summary = run == null ? null : run.summary();
  }

  /** Hands over its summary, which it keeps no longer. */
  Summary takeSummary() {
    Summary taken = summary != null ? summary : Summary.unread(spec, source.name(), whyEnded());
    summary = null;
    return taken;
  }

  /** Tells the user what went wrong, if anything did, and gives the exit status. */
  int conclude(Summary answer, FailurePolicy policy) {
    if (interrupted) {
      return policy.fails(answer) ? ExitStatus.VIOLATED : ExitStatus.INTERRUPTED;
    }
    if (failure != null) {
      int status = Failures.report(failure);
      boolean cutShort =
          status == ExitStatus.READER_GONE || (failure instanceof InputException && endedBySource);
      return cutShort && policy.fails(answer) ? ExitStatus.VIOLATED : status;
    }
    if (answer.steps() == 0) {
      return Failures.report(
          new InputException(
              Place.of(answer.source()),
              "no step was taken, so nothing was checked",
              "check that the spec's topics, and its trigger or /clock, have new messages"));
    }
    return policy.fails(answer) ? ExitStatus.VIOLATED : ExitStatus.OK;
  }

  private String whyEnded() {
    if (failure instanceof StandardOutput.ReaderGone || (failure != null && !stopping.get())) {
      return String.valueOf(failure.getMessage());
    }
    return "it was interrupted";
  }

  private final class Cancellation implements Sink {
    @Override
    public void step(Step step, StepContext context) {
      if (stopping.get()) {
        throw new CancellationException();
      }
    }
  }
}

package lookout.report;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.TemplateException;
import gg.jte.output.WriterOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import lookout.rational.RationalMonitor;
import lookout.rational.Step;
import lookout.results.StepContext;
import lookout.results.StepSink;
import lookout.results.TopicStatistics;
import lookout.spec.Spec;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the runs of one spec and writes them as one HTML page. Neither its memory nor the page
 * grows with the number of steps.
 *
 * <p>Each run may be fed by a thread of its own. They must all have stopped before {@link #write}.
 */
public final class Report {
  /** Shared by the lanes of all runs; a stretch takes 16 bytes. */
  private static final int STRETCHES = 400_000;

  private static final int MAX_SEGMENTS = 32;

  private final Spec spec;
  private final List<Run> runs = new ArrayList<>();

  /** An empty report. */
  public Report(Spec spec) {
    this.spec = spec;
  }

  /** The sink for the next input. The page lists inputs in the order of these calls. */
  public synchronized Run newRun() {
    Run run = new Run();
    runs.add(run);
    return run;
  }

  /** Adds a map to the run that was made last. */
  public synchronized void addMap(SiteMap map) {
    runs.get(runs.size() - 1).map = map;
  }

  /** Writes the page. The writer is to encode it as UTF-8. */
  public synchronized void write(Writer out) throws IOException {
    try {
      TemplateEngine.createPrecompiled(ContentType.Html)
          .render("page.jte", new PageBuilder(spec, runs).build(), new WriterOutput(out));
    } catch (TemplateException e) {
      if (e.getCause() instanceof UncheckedIOException unwritten) {
        throw unwritten.getCause();
      }
      throw e;
    }
  }

  private synchronized int stretchesForEachRun() {
    return STRETCHES / runs.size();
  }

  /** Takes the steps of one input. */
  public final class Run implements StepSink {
    final List<Segment> segments = new ArrayList<>();
    String source = "";
    String problem = "";
    List<TopicStatistics> topics = List.of();
    @Nullable SiteMap map;
    int restarts;
    int droppedWithViolation;
    private List<String> atoms = List.of();

    private Run() {}

    @Override
    public void begin(String name, RationalMonitor monitor) {
      source = name;
      atoms = monitor.atoms();
      segments.add(new Segment(spec, atoms, "", stretchesForEachRun()));
    }

    @Override
    public void step(Step step, StepContext context) {
      segments.get(segments.size() - 1).add(step, context);
    }

    @Override
    public void restarted(String reason) {
      restarts++;
      if (segments.size() == MAX_SEGMENTS) {
        dropOneSegment();
      }
      segments.add(new Segment(spec, atoms, reason, stretchesForEachRun() / (restarts + 1)));
    }

    /** Drops the latest that has no violation; if all have, the latest, and counts it. */
    private void dropOneSegment() {
      for (int i = segments.size() - 1; i > 0; i--) {
        if (!segments.get(i).wasViolated()) {
          segments.remove(i);
          return;
        }
      }
      segments.remove(segments.size() - 1);
      droppedWithViolation++;
    }

    @Override
    public void end(List<TopicStatistics> statistics) {
      topics = List.copyOf(statistics);
    }

    /** Notes that the input was not monitored to its end, or not at all, and why. */
    public void endedEarly(String name, String why) {
      source = source.isEmpty() ? name : source;
      problem = why;
    }
  }
}

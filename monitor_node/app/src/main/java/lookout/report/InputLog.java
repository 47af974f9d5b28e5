package lookout.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntSupplier;
import lookout.monitor.Episode;
import lookout.rational.Step;
import lookout.results.PropertyStatus;
import lookout.results.PropertySummary.ExplainedEpisode;
import lookout.results.Results;
import lookout.results.Sink;
import lookout.results.StepContext;
import lookout.results.Summary;
import lookout.spec.Spec;
import org.jspecify.annotations.Nullable;

/** Takes the run of one input, and keeps what the page will show of it. */
final class InputLog implements Sink {
  private static final int MAX_SEGMENTS = 32;

  /** Shared by the lanes of all inputs; a stretch takes 16 bytes. */
  private static final int STRETCHES = 400_000;

  /** Shared by the tables of all inputs. */
  private static final int EPISODES_LISTED = 3_000;

  final List<Segment> segments = new ArrayList<>();
  @Nullable SiteMap map;
  int droppedWithFailure;

  private final Spec spec;
  private final IntSupplier inputs;
  private @Nullable Results results;
  private Summary summary;
  private long timeNanos;

  /**
   * @param inputs how many share the page
   */
  InputLog(Spec spec, String source, IntSupplier inputs) {
    this.spec = spec;
    this.inputs = inputs;
    this.summary = Summary.unread(spec, source, "it was interrupted");
  }

  /** With no more episodes than there is room to list. */
  Summary summary() {
    return summary;
  }

  @Override
  public void begin(Results begun) {
    results = begun;
    addSegment("");
  }

  @Override
  public void step(Step step, StepContext context) {
    timeNanos = context.timeNanos();
    current().add(step, context);
  }

  @Override
  public void verdictReached(PropertyStatus property) {
    current().properties.get(property.index()).reach(property, timeNanos);
  }

  @Override
  public void episodeBegan(PropertyStatus property) {
    if (property.episodeCount() > Results.episodesKept(spec)) {
      current().properties.get(property.index()).mark(current().steps() - 1, current().steps());
    }
  }

  @Override
  public void reset(String reason) {
    if (segments.size() == MAX_SEGMENTS) {
      dropSegment();
    }
    addSegment(reason);
  }

  @Override
  public void end(Summary whole) {
    for (Segment segment : segments) {
      for (int i = 0; i < segment.properties.size(); i++) {
        List<Episode> own = new ArrayList<>();
        for (ExplainedEpisode each : whole.properties().get(i).episodes()) {
          if (each.resets() == segment.resets) {
            own.add(each.episode());
          }
        }
        segment.properties.get(i).finish(own, segment.steps());
      }
    }
    summary =
        whole.withEpisodes(
            Math.max(1, EPISODES_LISTED / inputs.getAsInt() / spec.properties().size()));
    results = null;
  }

  private Segment current() {
    return segments.get(segments.size() - 1);
  }

  private void addSegment(String reason) {
    Results run = Objects.requireNonNull(results);
    int stretches = (int) (STRETCHES / inputs.getAsInt() / (run.resets() + 1));
    segments.add(new Segment(spec, run.monitor().atoms(), run.resets(), reason, stretches));
  }

  /** Drops the latest in which nothing failed; if there is none, the latest, and counts it. */
  private void dropSegment() {
    int place = segments.size() - 1;
    while (place > 0 && segments.get(place).hasFailure()) {
      place--;
    }
    droppedWithFailure += place == 0 ? 1 : 0;
    segments.remove(place == 0 ? segments.size() - 1 : place);
  }
}

package lookout.output;

import java.util.ArrayList;
import java.util.List;
import lookout.monitor.Verdict;
import lookout.rational.RationalMonitor;
import lookout.rational.Step;
import lookout.results.StepContext;
import lookout.results.StepSink;
import lookout.results.TopicStatistics;

/** Remembers what decides a run's exit status. A restart makes it forget nothing. */
public final class Outcome implements StepSink {
  private final List<String> silentTopics = new ArrayList<>();
  private int properties;
  private boolean begun;
  private boolean ended;
  private boolean violated;
  private boolean undefined;
  private boolean givenUp;

  /** An outcome in which nothing has happened yet. */
  public Outcome() {}

  @Override
  public void begin(String source, RationalMonitor monitor) {
    properties = monitor.properties().size();
    begun = true;
  }

  @Override
  public void step(Step step, StepContext context) {
    if (step.anyChanged() || step.index() == 0) {
      for (int property = 0; property < properties; property++) {
        violated |= step.verdict(property) == Verdict.VIOLATED;
        undefined |= step.verdict(property) == Verdict.UNDEFINED;
        givenUp |= step.hasGivenUp(property);
      }
    }
  }

  @Override
  public void end(List<TopicStatistics> topics) {
    ended = true;
    for (TopicStatistics topic : topics) {
      if (topic.wasSilent()) {
        silentTopics.add(topic.topic());
      }
    }
  }

  /** Whether the run began. */
  public boolean hasBegun() {
    return begun;
  }

  /** Whether its source brought it to an orderly end. */
  public boolean hasEnded() {
    return ended;
  }

  /** Whether any property was ever violated. */
  public boolean wasViolated() {
    return violated;
  }

  /** Whether any property was ever undefined. */
  public boolean wasUndefined() {
    return undefined;
  }

  /** Whether any property proved too hard for the engine. */
  public boolean hasGivenUp() {
    return givenUp;
  }

  /** The topics that were listened to and never spoke. */
  public List<String> silentTopics() {
    return List.copyOf(silentTopics);
  }
}

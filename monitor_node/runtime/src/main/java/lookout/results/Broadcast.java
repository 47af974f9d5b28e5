package lookout.results;

import java.util.List;
import lookout.rational.RationalMonitor;
import lookout.rational.Step;

/** Passes every call on to several sinks. */
final class Broadcast implements StepSink {
  private final StepSink[] sinks;

  Broadcast(List<? extends StepSink> sinks) {
    this.sinks = sinks.toArray(new StepSink[0]);
  }

  @Override
  public void begin(String source, RationalMonitor monitor) {
    for (StepSink sink : sinks) {
      sink.begin(source, monitor);
    }
  }

  @Override
  public void step(Step step, StepContext context) {
    for (StepSink sink : sinks) {
      sink.step(step, context);
    }
  }

  @Override
  public void restarted(String reason) {
    for (StepSink sink : sinks) {
      sink.restarted(reason);
    }
  }

  @Override
  public void flush() {
    for (StepSink sink : sinks) {
      sink.flush();
    }
  }

  @Override
  public void end(List<TopicStatistics> topics) {
    for (StepSink sink : sinks) {
      sink.end(topics);
    }
  }
}

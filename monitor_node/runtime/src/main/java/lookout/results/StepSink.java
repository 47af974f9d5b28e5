package lookout.results;

import java.util.List;
import lookout.rational.RationalMonitor;
import lookout.rational.Step;

/**
 * Takes the steps of one trace, bag or live run: {@link #begin}, any number of steps and restarts,
 * then {@link #end}. The thread that owns the monitor makes every call. A sink may throw to stop
 * the run, as when its reader has gone, so a source frees what it holds in {@code finally}.
 */
public interface StepSink {
  /**
   * Comes before the first step.
   *
   * @param source the input's name, as the user gave it
   * @param monitor gives the names that indices stand for
   */
  void begin(String source, RationalMonitor monitor);

  /**
   * Takes a step. Both arguments are reused and valid only during the call. By now the monitor's
   * plan is that of the next step, so ask {@link Step#wasOn} about this one.
   */
  void step(Step step, StepContext context);

  /** The monitor was reset, for a reason such as "time went back by 60 s". Step 0 comes next. */
  default void restarted(String reason) {}

  /** The source is about to wait for input, so what is buffered should be shown now. */
  default void flush() {}

  /**
   * Comes after the last step, also when the input turned out to be cut short.
   *
   * @param topics each topic that the spec uses; none for a trace
   */
  void end(List<TopicStatistics> topics);

  /** A sink that passes everything to each of the given ones, in their order. */
  static StepSink all(List<? extends StepSink> sinks) {
    return sinks.size() == 1 ? sinks.get(0) : new Broadcast(sinks);
  }
}

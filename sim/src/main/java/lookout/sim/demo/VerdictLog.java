package lookout.sim.demo;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import lookout.monitor.OnFinal;
import lookout.monitor.Verdict;
import lookout.rational.RationalMonitor;
import lookout.rational.Step;
import lookout.results.StepContext;
import lookout.results.StepSink;
import lookout.results.TopicStatistics;
import lookout.spec.PropertySpec;
import lookout.spec.Spec;

/** Keeps a monitor's final verdicts and its choices of sensors. */
final class VerdictLog implements StepSink {
  /**
   * A final verdict on the steps from {@code first}, when the property last started, to {@code
   * last}.
   */
  record Entry(PropertySpec property, Verdict verdict, int first, int last, Duration time) {}

  private final Spec spec;
  private final List<Verdict> latest = new ArrayList<>();
  private final int[] started;
  private final List<Entry> entries = new ArrayList<>();
  private final List<MissionRun.SensorsOn> sensorsOn = new ArrayList<>();

  VerdictLog(Spec spec) {
    this.spec = spec;
    spec.properties().forEach(property -> latest.add(Verdict.UNKNOWN));
    started = new int[latest.size()];
  }

  @Override
  public void begin(String source, RationalMonitor monitor) {}

  @Override
  public void step(Step step, StepContext context) {
    int index = Math.toIntExact(step.index());
    Duration time = Duration.ofNanos(context.timeNanos());
    for (int p = 0; p < latest.size(); p++) {
      PropertySpec property = spec.properties().get(p);
      Verdict verdict = step.verdict(p);
      Verdict before = latest.set(p, verdict);
      if (verdict.isFinal() && (!before.isFinal() || property.onFinal() == OnFinal.RESTART)) {
        entries.add(new Entry(property, verdict, started[p], index, time));
        started[p] = index + 1;
      }
    }
    List<String> on = new ArrayList<>();
    for (int s = 0; s < spec.sensors().size(); s++) {
      if (step.wasOn(s)) {
        on.add(spec.sensors().get(s).name());
      }
    }
    sensorsOn.add(new MissionRun.SensorsOn(time, on));
  }

  @Override
  public void end(List<TopicStatistics> topics) {}

  List<Verdict> latest() {
    return latest;
  }

  List<Entry> entries() {
    return entries;
  }

  /** One for each step so far. */
  List<MissionRun.SensorsOn> sensorsOn() {
    return sensorsOn;
  }
}

package lookout.sim.demo;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import lookout.monitor.Verdict;
import lookout.rational.Step;
import lookout.results.PropertyStatus;
import lookout.results.Sink;
import lookout.results.StepContext;
import lookout.spec.PropertySpec;
import lookout.spec.Spec;

/** Keeps a monitor's final verdicts and its choices of sensors. */
final class VerdictLog implements Sink {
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
  public void verdictReached(PropertyStatus property) {
    int p = property.index();
    int step = Math.toIntExact(property.reachedAt());
    latest.set(p, property.verdict());
    if (property.verdict().isFinal()) {
      Duration time = sensorsOn.get(sensorsOn.size() - 1).time();
      entries.add(new Entry(property.spec(), property.verdict(), started[p], step, time));
      started[p] = step + 1;
    }
  }

  @Override
  public void step(Step step, StepContext context) {
    Duration time = Duration.ofNanos(context.timeNanos());
    List<String> on = new ArrayList<>();
    for (int s = 0; s < spec.sensors().size(); s++) {
      if (step.wasOn(s)) {
        on.add(spec.sensors().get(s).name());
      }
    }
    sensorsOn.add(new MissionRun.SensorsOn(time, on));
  }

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

package lookout.sampler;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lookout.ltl.Truth;
import lookout.output.StepContext;
import lookout.output.StepSink;
import lookout.output.TopicStatistics;
import lookout.rational.RationalMonitor;
import lookout.rational.Step;

/** A sink that keeps every step, for tests to read by atom, property or sensor. */
public final class Transcript implements StepSink {
  public final List<Long> millis = new ArrayList<>();
  public final List<Long> indices = new ArrayList<>();
  public final List<String> restarts = new ArrayList<>();
  public final List<TopicStatistics> statistics = new ArrayList<>();
  private final Map<String, List<String>> columns = new HashMap<>();
  private List<String> atoms = List.of();
  private List<String> properties = List.of();
  private int sensors;

  /** An atom's values ("T", "F" or the reason for neither), or a property's verdicts. */
  public List<String> of(String name) {
    return columns.getOrDefault(name, List.of());
  }

  public String last(String name) {
    return of(name).get(of(name).size() - 1);
  }

  /** The steps at which the sensor with this index was on, as in "1100". */
  public String on(int sensor) {
    return String.join("", Objects.requireNonNull(columns.get("#" + sensor)));
  }

  public Map<String, List<String>> all() {
    return columns;
  }

  @Override
  public void begin(String source, RationalMonitor monitor) {
    atoms = monitor.atoms();
    properties = monitor.properties();
    sensors = monitor.sensors().size();
  }

  @Override
  public void step(Step step, StepContext context) {
    millis.add(context.timeNanos() / 1_000_000);
    indices.add(step.index());
    for (int i = 0; i < atoms.size(); i++) {
      Truth seen = step.seen(i);
      add(
          atoms.get(i),
          seen.isKnown() ? seen.name().substring(0, 1) : context.whyUnknown(i).name());
    }
    for (int i = 0; i < properties.size(); i++) {
      add(properties.get(i), step.verdict(i).label());
    }
    for (int i = 0; i < sensors; i++) {
      add("#" + i, step.wasOn(i) ? "1" : "0");
    }
  }

  @Override
  public void restarted(String reason) {
    restarts.add(reason);
  }

  @Override
  public void end(List<TopicStatistics> topics) {
    statistics.addAll(topics);
  }

  private void add(String column, String value) {
    columns.computeIfAbsent(column, name -> new ArrayList<>()).add(value);
  }
}

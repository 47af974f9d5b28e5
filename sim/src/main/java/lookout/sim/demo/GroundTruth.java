package lookout.sim.demo;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lookout.bus.RosArguments;
import lookout.ltl.Formula;
import lookout.ltl.Truth;
import lookout.monitor.Semantics;
import lookout.monitor.Verdict;
import lookout.rational.Observation;
import lookout.rational.Property;
import lookout.rational.RationalMonitor;
import lookout.rational.Step;
import lookout.results.Sink;
import lookout.results.StepContext;
import lookout.run.Run;
import lookout.sampler.Origin;
import lookout.sampler.SampledTopic;
import lookout.sampler.Sampler;
import lookout.sampler.TopicBinder;
import lookout.sim.topics.Topic;
import lookout.spec.PropertySpec;
import lookout.spec.Spec;

/**
 * What really happened: the atoms at each step, from every reading that the simulator took,
 * including those of sensors that were off or had dropped out. No monitor under test sees it.
 */
final class GroundTruth {
  private final Sampler sampler;
  private final Map<String, SampledTopic> topics = new HashMap<>();
  private final List<Duration> times = new ArrayList<>();
  private final List<Truth[]> trace = new ArrayList<>();
  private final List<String> atoms;

  /** The spec is the monitor's own, less its sensors, so that nothing is hidden. */
  GroundTruth(Spec allSeeing) {
    RosArguments names = RosArguments.parse(Mission.MONITOR, List.of());
    Run run = new Run(allSeeing, Spec.Medium.TOPICS, List.of(new Collector()));
    atoms = run.monitor().atoms();
    sampler = new Sampler(run, Origin.RECORDING, allSeeing.clock(), names::resolve);
    run.begin("ground truth");
    for (SampledTopic sampled : sampler.topics()) {
      for (Topic topic : Topic.values()) {
        if (topic.absoluteName().equals(sampled.name())) {
          TopicBinder.bind(
              sampled,
              List.of(
                  new TopicBinder.Offer(
                      topic.type().name(), Topic.DEFINITIONS, topic.qos().latched())));
          sampled.setPublishers(1);

          topics.put(sampled.name(), sampled);
        }
      }
    }
  }

  void take(String topic, long timeNanos, ByteBuffer payload) {
    SampledTopic sampled = topics.get(topic);
    if (sampled != null) {
      sampler.message(sampled, timeNanos, payload.duplicate());
    }
  }

  void finish() {
    sampler.finish();
  }

  /** Whether a monitor stepped when the truth did. One that a hidden sensor triggers does not. */
  boolean matches(List<Duration> stepTimes) {
    return stepTimes.size() <= times.size() && times.subList(0, stepTimes.size()).equals(stepTimes);
  }

  /**
   * The standard monitor's verdict at step {@code last}, on a property started at {@code first}.
   */
  Verdict verdict(PropertySpec property, int first, int last) {
    Formula formula = property.formula();
    // A formula is put off rather than started late, since its past operators see earlier steps.
    Property judged =
        formula == null || first == 0
            ? property.property()
            : Property.of(property.name(), Formula.parse("X[" + first + "] (" + formula + ")"));
    RationalMonitor monitor =
        RationalMonitor.builder().semantics(Semantics.EXACT).property(judged).build();
    Observation observation = monitor.newObservation();
    Verdict verdict = Verdict.UNKNOWN;
    for (int step = formula == null ? first : 0; step <= last && !verdict.isFinal(); step++) {
      for (int atom = 0; atom < monitor.atoms().size(); atom++) {
        observation.set(atom, trace.get(step)[atoms.indexOf(monitor.atoms().get(atom))]);
      }
      verdict = monitor.step(observation).verdict(0);
    }
    return verdict;
  }

  private final class Collector implements Sink {

    @Override
    public void step(Step step, StepContext context) {
      Truth[] values = new Truth[atoms.size()];
      for (int atom = 0; atom < values.length; atom++) {
        values[atom] = step.seen(atom);
      }
      trace.add(values);
      times.add(Duration.ofNanos(context.timeNanos()));
    }
  }
}

package lookout.node;

import java.util.ArrayList;
import java.util.List;
import lookout.bus.Bus;
import lookout.bus.MissingTypeException;
import lookout.bus.Publisher;
import lookout.bus.Qos;
import lookout.cdr.CdrWriter;
import lookout.monitor.Verdict;
import lookout.rational.RationalMonitor;
import lookout.rational.Step;
import lookout.results.PropertyStatus;
import lookout.results.Results;
import lookout.results.Sink;
import lookout.results.StepContext;
import lookout.run.Run;
import lookout.sensing.Sensor;
import lookout.sensing.SensorPlan;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Publishes each step's verdicts and each choice of sensors. A step allocates nothing. */
final class VerdictPublisher implements Sink {
  private static final Logger LOG = LoggerFactory.getLogger(VerdictPublisher.class);

  private final Run run;
  private final RationalMonitor monitor;
  private final NodeClock clock;
  private final List<Sensor> sensors;

  private final List<Publisher> labelTopics = new ArrayList<>();

  private final CdrWriter writer = new CdrWriter();
  private @Nullable Publisher verdictsTopic;
  private @Nullable Publisher planTopic;

  private boolean planIsOwed = true;

  VerdictPublisher(Bus bus, Run run, NodeClock clock) {
    this.run = run;
    this.monitor = run.monitor();
    this.clock = clock;
    this.sensors = monitor.sensors();
    advertiseOwnTypes(bus);
    List<String> tokens = TopicTokens.of(monitor.properties());
    for (int i = 0; i < tokens.size(); i++) {
      String name = monitor.properties().get(i);
      String topic = "~/verdict/" + tokens.get(i);

      labelTopics.add(bus.advertise(topic, "std_msgs/msg/String", Qos.LATCHED));
      if (!tokens.get(i).equals(name)) {
        LOG.warn("ROS allows no topic named after '{}', so it is on {}", name, bus.resolve(topic));
      }
    }
  }

  /** Whether the package's messages are built. If not, it has said so. */
  boolean hasOwnTypes() {
    return verdictsTopic != null;
  }

  /** Publishes the choice that comes before step 0, unless that is done. */
  void publishFirstPlan(long stamp) {
    if (planIsOwed) {
      publishPlan(stamp);
    }
  }

  @Override
  public void step(Step step, StepContext context) {
    long stamp = clock.stamp(context.timeNanos());
    publishVerdicts(step.index(), stamp);
    if (monitor.choseSensors()) {
      publishPlan(stamp);
    }
  }

  @Override
  public void verdictReached(PropertyStatus property) {
    labelTopics
        .get(property.index())
        .publish(writer.reset().string(property.verdict().label()).payload());
  }

  @Override
  public void reset(String reason) {
    planIsOwed = true;
    // The old verdicts would otherwise stay latched for as long as the new clock stands still.
    for (int i = 0; i < labelTopics.size(); i++) {
      PropertyStatus property = run.results().property(i);
      if (property.previous() != property.verdict()) {
        verdictReached(property);
      }
    }
  }

  private void advertiseOwnTypes(Bus bus) {
    try {
      verdictsTopic = bus.advertise("~/verdicts", "lookout/msg/Verdicts", Qos.LATCHED);
      planTopic = bus.advertise("~/sensor_plan", "lookout/msg/SensorPlan", Qos.LATCHED);
    } catch (MissingTypeException e) {
      LOG.warn(
          "{} is not built, so there is no ~/verdicts, ~/outcomes or ~/sensor_plan; see"
              + " ~/verdict/<property> and /diagnostics. To have them, build the package lookout"
              + " with colcon and source its workspace.",
          e.type());
    }
  }

  private void publishVerdicts(long step, long stamp) {
    if (verdictsTopic == null) {
      return;
    }
    Results results = run.results();
    writer
        .reset()
        .time(stamp)
        .int32((int) results.resets())
        .int64(step)
        .sequence(labelTopics.size());
    for (int i = 0; i < labelTopics.size(); i++) {
      PropertyStatus property = results.property(i);
      writer.string(property.spec().name()).int8(code(property.verdict()));
      writer.string(property.verdict().label()).int64(property.reachedAt());
      writer.int64(property.timesReached(Verdict.VIOLATED));
    }
    verdictsTopic.publish(writer.payload());
  }

  private void publishPlan(long stamp) {
    planIsOwed = false;
    if (planTopic == null) {
      return;
    }
    SensorPlan plan = monitor.plan();
    int on = 0;
    for (int i = 0; i < sensors.size(); i++) {
      on += plan.isOn(i) ? 1 : 0;
    }
    Results results = run.results();
    writer
        .reset()
        .time(stamp)
        .int32((int) results.resets())
        .int64(results.stepsSinceReset())
        .sequence(on);
    for (int i = 0; i < sensors.size(); i++) {
      if (plan.isOn(i)) {
        writer.string(sensors.get(i).name());
      }
    }
    writer.sequence(sensors.size());
    for (int i = 0; i < sensors.size(); i++) {
      Sensor sensor = sensors.get(i);
      writer.string(sensor.name()).bool(plan.isOn(i)).float64(sensor.cost());
      writer.float64(plan.payoff(i));
    }
    planTopic.publish(writer.float64(plan.cost()).float64(plan.budget()).payload());
  }

  /** The constants of PropertyVerdict.msg. */
  private static int code(Verdict verdict) {
    return switch (verdict) {
      case UNKNOWN -> 0;
      case SATISFIED -> 1;
      case VIOLATED -> 2;
      case UNDEFINED -> 3;
      case MAYBE_SATISFIED -> 4;
      case MAYBE_VIOLATED -> 5;
    };
  }
}

package lookout.node;

import java.util.ArrayList;
import java.util.List;
import lookout.bus.Bus;
import lookout.bus.MissingTypeException;
import lookout.bus.Publisher;
import lookout.bus.Qos;
import lookout.cdr.CdrWriter;
import lookout.monitor.OnFinal;
import lookout.monitor.Verdict;
import lookout.rational.RationalMonitor;
import lookout.rational.Step;
import lookout.results.StepContext;
import lookout.sensing.Sensor;
import lookout.sensing.SensorPlan;
import lookout.spec.PropertySpec;
import lookout.spec.SensorSpec;
import lookout.spec.Spec;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Publishes each step's verdicts and each choice of sensors. A step allocates nothing. */
final class VerdictPublisher {
  private static final Logger LOG = LoggerFactory.getLogger(VerdictPublisher.class);

  private final RationalMonitor monitor;
  private final NodeClock clock;
  private final List<Sensor> sensors;
  private final List<Standing> standings = new ArrayList<>();
  private final List<Publisher> labelTopics = new ArrayList<>();
  private final boolean[] isNews;
  private final CdrWriter writer = new CdrWriter();
  private @Nullable Publisher verdictsTopic;
  private @Nullable Publisher planTopic;
  private int restarts;
  private long steps;
  private boolean planIsOwed = true;

  VerdictPublisher(Bus bus, Spec spec, RationalMonitor monitor, NodeClock clock) {
    this.monitor = monitor;
    this.clock = clock;
    this.sensors = spec.sensors().stream().map(SensorSpec::sensor).toList();
    this.isNews = new boolean[spec.properties().size()];
    advertiseOwnTypes(bus);
    List<String> tokens = TopicTokens.of(monitor.properties());
    for (int i = 0; i < isNews.length; i++) {
      PropertySpec property = spec.properties().get(i);
      String name = monitor.properties().get(i);
      String topic = "~/verdict/" + tokens.get(i);
      standings.add(new Standing(name, property.property().onFinal() == OnFinal.RESTART));
      labelTopics.add(bus.advertise(topic, "std_msgs/msg/String", Qos.LATCHED));
      if (!tokens.get(i).equals(name)) {
        LOG.warn("ROS allows no topic named after '{}', so it is on {}", name, bus.resolve(topic));
      }
    }
  }

  List<Standing> standings() {
    return standings;
  }

  /** How many steps were taken since the last start. */
  long steps() {
    return steps;
  }

  int restarts() {
    return restarts;
  }

  /** Publishes the choice that comes before step 0, unless that is done. */
  void announceFirstPlan(long time) {
    if (planIsOwed) {
      planIsOwed = false;
      publishPlan(time);
    }
  }

  void step(Step step, StepContext context) {
    for (int i = 0; i < isNews.length; i++) {
      isNews[i] = standings.get(i).update(step.verdict(i), step.index(), step.hasGivenUp(i));
    }
    publishVerdicts(step.index(), context.timeNanos());
    for (int i = 0; i < isNews.length; i++) {
      if (isNews[i]) {
        publishLabel(i);
      }
    }
    steps = step.index() + 1;
    if (monitor.choseSensors()) {
      planIsOwed = false;
      publishPlan(context.timeNanos());
    }
  }

  void restarted() {
    restarts++;
    steps = 0;
    planIsOwed = true;
    // The old verdicts would otherwise stay latched for as long as the new clock stands still.
    for (int i = 0; i < isNews.length; i++) {
      Standing standing = standings.get(i);
      boolean changes = standing.verdict() != Verdict.UNKNOWN;
      standing.startAfresh();
      if (changes) {
        publishLabel(i);
      }
    }
  }

  private void advertiseOwnTypes(Bus bus) {
    try {
      verdictsTopic = bus.advertise("~/verdicts", "lookout/msg/Verdicts", Qos.LATCHED);
      planTopic = bus.advertise("~/sensor_plan", "lookout/msg/SensorPlan", Qos.LATCHED);
    } catch (MissingTypeException e) {
      LOG.warn(
          "{} is not built, so there is no ~/verdicts and no ~/sensor_plan; verdicts are on"
              + " ~/verdict/<property> and /diagnostics. To have them, build the package lookout"
              + " with colcon and source its workspace.",
          e.type());
    }
  }

  private void publishLabel(int property) {
    String label = standings.get(property).verdict().label();
    labelTopics.get(property).publish(writer.reset().string(label).payload());
  }

  private void publishVerdicts(long step, long time) {
    if (verdictsTopic == null) {
      return;
    }
    writer.reset().time(clock.stamp(time)).int32(restarts).int64(step).sequence(isNews.length);
    for (int i = 0; i < isNews.length; i++) {
      Standing standing = standings.get(i);
      writer.string(standing.name()).int8(code(standing.verdict()));
      writer.string(standing.verdict().label()).int64(standing.since());
      writer.int64(standing.violations());
    }
    verdictsTopic.publish(writer.payload());
  }

  private void publishPlan(long time) {
    if (planTopic == null) {
      return;
    }
    SensorPlan plan = monitor.plan();
    int on = 0;
    for (int i = 0; i < sensors.size(); i++) {
      on += plan.isOn(i) ? 1 : 0;
    }
    writer.reset().time(clock.stamp(time)).int32(restarts).int64(steps).sequence(on);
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

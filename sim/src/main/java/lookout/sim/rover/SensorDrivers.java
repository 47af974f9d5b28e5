package lookout.sim.rover;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.BiConsumer;
import lookout.bus.Bus;
import lookout.bus.Publisher;
import lookout.sim.topics.Fields;
import lookout.sim.topics.Messages;
import lookout.sim.topics.Topic;
import lookout.sim.world.Barrel;
import lookout.sim.world.Instrument;
import lookout.sim.world.Instruments;
import lookout.sim.world.Pose;
import lookout.sim.world.PowerSupply;
import lookout.sim.world.Readings;
import lookout.sim.world.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * Publishes the waypoints and the instruments' readings. An instrument that the monitor's sensor
 * plan names is powered only while the plan has it on; any other is always on.
 */
public final class SensorDrivers {
  /** Readings fall between the round times at which monitors step, so neither races the other. */
  private static final Duration FIRST_READING = Duration.ofMillis(40);

  private final Scenario scenario;
  private final Instruments instruments;
  private final PowerSupply power = new PowerSupply();
  private final Publisher bay;
  private final Map<Instrument, Publisher> publishers = new EnumMap<>(Instrument.class);
  private BiConsumer<Topic, byte[]> withheld = (topic, payload) -> {};
  private @Nullable Duration lastTime;
  private Duration elapsed = Duration.ZERO;
  private Duration nextReading = FIRST_READING;

  /** The caller spins the bus. */
  public SensorDrivers(Bus bus, Scenario scenario, long seed) {
    this.scenario = scenario;
    instruments = new Instruments(scenario, seed);
    bay = Topic.BAY.advertise(bus);
    for (Instrument instrument : Instrument.values()) {
      publishers.put(instrument, topicOf(instrument).advertise(bus));
    }
    Topic.WAYPOINTS.advertise(bus).publish(Messages.waypoints(scenario.barrels()));
    Topic.SENSOR_PLAN.subscribe(bus, this::obey);
  }

  /** Rides on a robot that something else moves, such as Gazebo, and keeps its time. */
  public void followOdometry(Bus bus) {
    Topic.ODOMETRY.subscribe(
        bus, odometry -> update(Messages.timeOf(odometry), Messages.poseOf(odometry)));
  }

  /**
   * Hands over each reading that is not published, because its instrument is off or has dropped
   * out. With the published ones they are the ground truth.
   */
  public void onWithheld(BiConsumer<Topic, byte[]> handler) {
    withheld = handler;
  }

  public PowerSupply power() {
    return power;
  }

  void update(Duration time, Pose pose) {
    // Time that goes back, as when Gazebo is reset, counts as none.
    if (lastTime != null && time.compareTo(lastTime) > 0) {
      Duration passed = time.minus(lastTime);
      power.advance(passed);
      elapsed = elapsed.plus(passed);
    }
    lastTime = time;
    if (elapsed.compareTo(nextReading) >= 0) {
      long due = elapsed.minus(nextReading).dividedBy(Instruments.PERIOD) + 1;
      nextReading = nextReading.plus(Instruments.PERIOD.multipliedBy(due));
      publish(time, pose);
    }
  }

  private void publish(Duration time, Pose pose) {
    String barrel = scenario.bayAt(pose.position()).map(Barrel::name).orElse("");
    bay.publish(Messages.data(Topic.BAY, barrel));
    Readings readings = instruments.read(pose, elapsed);
    publishers.forEach(
        (instrument, publisher) -> {
          byte[] message = messageOf(instrument, time, readings);
          if (power.isOn(instrument) && !readings.lost().contains(instrument)) {
            publisher.publish(message);
          } else {
            withheld.accept(topicOf(instrument), message);
          }
        });
  }

  private void obey(Fields plan) {
    for (Instrument instrument : Instrument.values()) {
      power.set(
          instrument,
          plan.messages("sensors").stream()
              .filter(choice -> choice.text("name").equals(instrument.label()))
              .allMatch(choice -> choice.flag("is_on")));
    }
  }

  private static Topic topicOf(Instrument instrument) {
    return switch (instrument) {
      case CAMERA -> Topic.CAMERA;
      case DETECTOR -> Topic.DETECTOR;
      case SPECTROMETER -> Topic.SPECTRUM;
      case GEIGER -> Topic.GEIGER;
    };
  }

  private static byte[] messageOf(Instrument instrument, Duration time, Readings readings) {
    return switch (instrument) {
      case CAMERA -> Messages.cameraGrid(time, readings.picture());
      case DETECTOR -> Messages.data(Topic.DETECTOR, readings.picture().showsAnything());
      case SPECTROMETER -> Messages.spectrum(time, readings.spectrum());
      case GEIGER -> Messages.countRate(time, readings.countRate());
    };
  }
}

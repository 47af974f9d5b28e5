package lookout.sim.rover;

import java.time.Duration;
import lookout.bus.Bus;
import lookout.bus.Publisher;
import lookout.sim.topics.Messages;
import lookout.sim.topics.Topic;
import lookout.sim.world.Jackal;
import lookout.sim.world.Pose;
import lookout.sim.world.Scenario;

/**
 * The rover and its clock. For each tick the caller calls {@link #publishClock}, {@link
 * #publishState} and {@link #advance}, and spins the bus in between.
 */
public final class SimulatedRover {
  /** A Jackal reports its odometry at 50 Hz. */
  public static final Duration TICK = Duration.ofMillis(20);

  private final Jackal jackal;
  private final SensorDrivers sensors;
  private final Publisher clock;
  private final Publisher odometry;
  private Duration time = Duration.ZERO;

  public SimulatedRover(Bus bus, Scenario scenario, long seed) {
    // Its own stream of random numbers, apart from the sensors'.
    jackal = new Jackal(~seed);
    clock = Topic.CLOCK.advertise(bus);
    odometry = Topic.ODOMETRY.advertise(bus);
    sensors = new SensorDrivers(bus, scenario, seed);
    Topic.COMMAND.subscribe(bus, command -> jackal.command(Messages.twistOf(command)));
  }

  public void publishClock() {
    clock.publish(Messages.clock(time));
  }

  /** Publishes the odometry, and the readings if they are due. */
  public void publishState() {
    odometry.publish(Messages.odometry(time, jackal.pose(), jackal.motion()));
    sensors.update(time, jackal.pose());
  }

  public void advance() {
    jackal.advance(TICK);
    time = time.plus(TICK);
  }

  public Duration time() {
    return time;
  }

  public Pose pose() {
    return jackal.pose();
  }

  public SensorDrivers sensors() {
    return sensors;
  }
}

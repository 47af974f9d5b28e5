package lookout.sim.demo;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lookout.bus.Bus;
import lookout.bus.InProcessNetwork;
import lookout.bus.Tap;
import lookout.input.InputException;
import lookout.node.MonitorNode;
import lookout.run.Run;
import lookout.sim.agent.AgentAction;
import lookout.sim.agent.RoverAgent;
import lookout.sim.rover.SimulatedRover;
import lookout.sim.topics.Topic;
import lookout.sim.world.PowerSupply;
import lookout.sim.world.Scenario;
import lookout.spec.Spec;

/** Runs a scenario in this process, on virtual time. The same seed gives the same run. */
public final class Mission {
  static final String ROVER = "rover";
  static final String MONITOR = "lookout";
  static final String AGENT = "agent";

  /** What outputs call the mission, where they would name a trace or a bag. */
  public static final String SOURCE = "demo";

  private static final Duration LONGEST_WAIT = Duration.ofMinutes(5);
  private static final Duration MAX_DURATION = Duration.ofHours(2);
  private static final long MILLIS_BETWEEN_FIXES = 200;

  private final Scenario scenario;
  private final long seed;
  private final Spec allSeeing;

  public Mission(Scenario scenario, long seed, Specs specs) {
    this.scenario = scenario;
    this.seed = seed;
    allSeeing = specs.with(Map.of("sensors", "", "window", "", "budget", "", "policy", "metric2"));
  }

  /** Runs under a monitor that may differ from the user's in how it senses and concludes. */
  public MissionRun run(Spec spec) {
    return run(new Run(spec, Spec.Medium.TOPICS, List.of()), List.of());
  }

  /** Runs under a run that has not begun, and shows every message to the taps. */
  public MissionRun run(Run run, List<Tap> taps) {
    Spec spec = run.spec();
    InProcessNetwork network = new InProcessNetwork();
    GroundTruth truth = new GroundTruth(allSeeing);
    network.tap((topic, type, qos, time, payload) -> truth.take(topic, time, payload));
    taps.forEach(network::tap);
    VerdictLog log = new VerdictLog(spec);
    run.addFirst(log);
    List<AgentAction> actions = new ArrayList<>();
    List<MissionRun.Fix> path = new ArrayList<>();

    try (Bus roverBus = network.join(ROVER);
        Bus agentBus = network.join(AGENT);
        Bus monitorBus = network.join(MONITOR)) {
      SimulatedRover rover = new SimulatedRover(roverBus, scenario, seed);
      rover
          .sensors()
          .onWithheld(
              (topic, payload) ->
                  truth.take(topic.absoluteName(), network.now(), ByteBuffer.wrap(payload)));
      RoverAgent agent = new RoverAgent(agentBus, actions::add);
      MonitorNode monitor =
          MonitorNode.open(monitorBus, run, spec.clock(), Topic.DEFINITIONS, SOURCE);
      while (!agent.finished()) {
        requireProgress(spec, rover.time(), log);
        network.advanceTo(rover.time().toNanos());
        rover.publishClock();
        // A step and its choice of sensors come before anything later is sent, as in a replay.
        monitor.poll(Duration.ZERO);
        roverBus.spinOnce(0);
        rover.publishState();
        agentBus.spinOnce(0);
        roverBus.spinOnce(0);
        monitor.poll(Duration.ZERO);
        if (rover.time().toMillis() % MILLIS_BETWEEN_FIXES == 0) {
          path.add(new MissionRun.Fix(rover.time(), rover.pose().position()));
        }
        rover.advance();
      }
      monitor.finish();
      truth.finish();
      return outcome(
          Duration.ofNanos(network.now()), actions, log, truth, path, rover.sensors().power());
    }
  }

  private static void requireProgress(Spec spec, Duration time, VerdictLog log) {
    if (log.sensorsOn().isEmpty() && time.compareTo(LONGEST_WAIT) > 0) {
      throw new InputException(
          spec.step().place(),
          "the monitor took no step in "
              + LONGEST_WAIT.toMinutes()
              + " minutes, so the rover never set out",
          "step by a short period, and read at least one of the rover's topics that is always on");
    }
    if (time.compareTo(MAX_DURATION) > 0) {
      throw new IllegalStateException(
          "the rover did not come back within " + MAX_DURATION.toHours() + " hours");
    }
  }

  private static MissionRun outcome(
      Duration duration,
      List<AgentAction> actions,
      VerdictLog log,
      GroundTruth truth,
      List<MissionRun.Fix> path,
      PowerSupply power) {
    boolean judged =
        truth.matches(log.sensorsOn().stream().map(MissionRun.SensorsOn::time).toList());
    List<MissionRun.Ruling> rulings = new ArrayList<>();
    for (VerdictLog.Entry entry : log.entries()) {
      boolean wrong =
          judged
              && entry.verdict().isConclusive()
              && entry.verdict() != truth.verdict(entry.property(), entry.first(), entry.last());
      rulings.add(
          new MissionRun.Ruling(entry.time(), entry.property().name(), entry.verdict(), wrong));
    }
    return new MissionRun(
        duration,
        actions,
        log.latest(),
        rulings,
        judged,
        log.sensorsOn(),
        path,
        power.joules(),
        power.joulesIfAllOn());
  }
}

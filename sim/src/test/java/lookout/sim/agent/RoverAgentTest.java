package lookout.sim.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import lookout.bus.Bus;
import lookout.bus.InProcessNetwork;
import lookout.bus.Publisher;
import lookout.sim.rover.SimulatedRover;
import lookout.sim.topics.Topic;
import lookout.sim.world.Barrel;
import lookout.sim.world.Point;
import lookout.sim.world.Radiation;
import lookout.sim.world.Scenario;
import org.junit.jupiter.api.Test;

/** The agent on the simulator, with the test in the monitor's place. */
class RoverAgentTest {
  private final InProcessNetwork network = new InProcessNetwork();
  private final Bus roverBus = network.join("rover");
  private final Bus agentBus = network.join("agent");
  private final Bus monitorBus = network.join("lookout");
  private final Publisher verdictTopic = Topic.VERDICTS.advertise(monitorBus);
  private final List<String> actions = new ArrayList<>();

  // Both barrels are cut and hot, and every sensor is on, yet only verdicts may move the agent.
  private final SimulatedRover rover =
      new SimulatedRover(
          roverBus, new Scenario(List.of(barrel(1), barrel(2)), Radiation.NONE, List.of()), 1);
  private final RoverAgent agent =
      new RoverAgent(agentBus, action -> actions.add(action.kind().label() + " " + action.place()));
  private boolean monitored = true;

  private static Barrel barrel(int number) {
    Point at = new Point(4 * number, 2);
    return new Barrel(
        "b" + number, at, Barrel.usualStand(at), true, true, new Radiation(0, 0, 9000));
  }

  private void tell(Map<String, String> decided) {
    Map<String, String> verdicts = new HashMap<>();
    for (String name : List.of("look_no_cut", "look_no_gamma", "psi1_no_cut", "psi2_no_gamma")) {
      verdicts.put(name, decided.getOrDefault(name, "unknown"));
    }
    List<?> each =
        verdicts.entrySet().stream()
            .map(entry -> Map.of("name", entry.getKey(), "label", entry.getValue()))
            .toList();
    Map<String, ?> stamp = Map.of("sec", rover.time().toSeconds());
    verdictTopic.publish(Topic.VERDICTS.encode(Map.of("stamp", stamp, "verdicts", each)));
    agentBus.spinOnce(0);
  }

  private void runUntil(BooleanSupplier done) {
    while (!done.getAsBoolean()) {
      assertThat(rover.time())
          .as("still running after %s", actions)
          .isLessThan(Duration.ofMinutes(3));
      if (monitored && rover.time().toMillis() % 500 == 0) {
        tell(Map.of());
      }
      rover.publishState();
      agentBus.spinOnce(0);
      roverBus.spinOnce(0);
      rover.advance();
    }
  }

  private void judgeNextLook(String cut, String gamma) {
    int before = actions.size();
    runUntil(() -> actions.size() > before && actions.get(actions.size() - 1).startsWith("look"));
    tell(Map.of("look_no_cut", cut, "look_no_gamma", gamma));
  }

  @Test
  void believesTheVerdictsAndNotTheSensors() {
    judgeNextLook("satisfied", "satisfied");
    judgeNextLook("satisfied", "satisfied");
    runUntil(agent::finished);
    assertThat(actions).containsExactly("look b1", "pass b1", "look b2", "pass b2", "finish base");
    assertThat(rover.pose().position().distanceTo(Point.BASE)).isLessThan(0.15);
  }

  @Test
  void warnsOfACutAndGoesOn() {
    List<String> warnings = new ArrayList<>();
    Topic.WARNING.subscribe(monitorBus, message -> warnings.add(message.text("data")));
    judgeNextLook("violated", "satisfied");
    tell(Map.of("psi1_no_cut", "violated"));
    judgeNextLook("satisfied", "satisfied");
    monitorBus.spinOnce(0);
    assertThat(actions).containsExactly("look b1", "warn b1", "look b2");
    assertThat(warnings).containsExactly("b1");
  }

  @Test
  void retreatsFromGammaInTheMiddleOfALook() {
    judgeNextLook("undefined", "violated");
    runUntil(agent::finished);
    assertThat(actions).containsExactly("look b1", "retreat b1", "finish base");
  }

  @Test
  void retreatsFromGammaInTheMiddleOfADrive() {
    runUntil(() -> rover.pose().position().x() > 3);
    tell(Map.of("psi2_no_gamma", "violated"));
    runUntil(agent::finished);
    assertThat(actions).containsExactly("retreat b1", "finish base");
    assertThat(rover.pose().position().distanceTo(Point.BASE)).isLessThan(0.15);
  }

  @Test
  void looksAgainUntilItKnowsBothHazardsOrHasLookedThrice() {
    judgeNextLook("satisfied", "undefined");
    judgeNextLook("undefined", "satisfied");
    judgeNextLook("maybe_violated", "satisfied");
    judgeNextLook("undefined", "satisfied");
    judgeNextLook("undefined", "satisfied");
    runUntil(agent::finished);
    assertThat(String.join(", ", actions))
        .isEqualTo(
            "look b1, look_again b1, pass b1, "
                + "look b2, look_again b2, look_again b2, give_up b2, finish base");
  }

  @Test
  void staysAtBaseWithoutAMonitor() {
    monitored = false;
    runUntil(() -> rover.time().toSeconds() == 10);
    assertThat(rover.pose().position()).isEqualTo(Point.BASE);
  }

  @Test
  void passesNothingAndComesHomeWhenTheMonitorDies() {
    tell(Map.of());
    monitored = false;
    runUntil(agent::finished);
    assertThat(actions)
        .containsExactly("look b1", "give_up b1", "look b2", "give_up b2", "finish base");
  }

  @Test
  void opensNoPortAndNoWindowAndStartsNoThread() throws IOException {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    judgeNextLook("violated", "violated");
    runUntil(agent::finished);
    assertThat(Thread.getAllStackTraces().keySet())
        .isSubsetOf(before)
        .noneMatch(thread -> thread.getName().matches(".*(AWT|HTTP|RMI).*"));

    Path self = Path.of("/proc/self");
    assumeTrue(Files.isDirectory(self), "sockets and libraries are listed on Linux only");
    assertThat(Files.readString(self.resolve("maps"))).doesNotContain("libawt");
    List<String> open = new ArrayList<>();
    try (Stream<Path> descriptors = Files.list(self.resolve("fd"))) {
      for (Path descriptor : descriptors.filter(Files::isSymbolicLink).toList()) {
        open.add(Files.readSymbolicLink(descriptor).toString());
      }
    }
    for (String table : List.of("net/tcp", "net/tcp6", "net/udp", "net/udp6")) {
      if (Files.exists(self.resolve(table))) {
        for (String row : Files.readAllLines(self.resolve(table))) {
          assertThat(open).doesNotContain("socket:[" + row.trim().split("\\s+", -1)[9] + "]");
        }
      }
    }
  }
}

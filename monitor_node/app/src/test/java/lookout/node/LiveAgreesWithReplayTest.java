package lookout.node;

import static lookout.fixtures.Payloads.MS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import lookout.bag.Order;
import lookout.bag.mcap.McapWriter;
import lookout.bus.Publisher;
import lookout.bus.Qos;
import lookout.fixtures.Payloads;
import lookout.fixtures.Transcript;
import lookout.monitor.CheckCounts;
import lookout.msg.Definitions;
import lookout.msg.MessageType;
import lookout.replay.Replayer;
import lookout.results.Outcome;
import lookout.results.PropertySummary;
import lookout.run.Run;
import lookout.spec.Spec;
import lookout.spec.SpecReader;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Whatever a robot sends, the node and the replay of its bag take the same steps to the same
 * outcomes.
 */
class LiveAgreesWithReplayTest {
  @TempDir Path folder;

  private static final String SPEC =
      """
      properties:
        one: {ltl: a U (b & X shared), on_final: restart}
        two: {ltl: c U (d & X kept), on_final: restart}
        three: {ltl: F(free & event & recent), on_final: restart}
        fails: G(free -> F[0..3] event)
        passes: {ltl: 'G(free | !free)', min_coverage: 50%}
        missed: G(a | !a)
        waits: G(free -> F[0..1h] G[0..1h] free)
      budget: 1
      window: 2
      sensors:
        left: {atoms: [a, b, shared], cost: 1, coarse: {topic: hint, none: data < 0.2}}
        right: {atoms: [c, d, kept, recent], cost: 1}
      atoms:
        a: {topic: left, when: data > 0.2, max_age: 150ms}
        b: {topic: left, kind: pulse, when: data > 0.5}
        shared: {topic: free, when: data > 0.3}
        c: {topic: right, filter: data > 0.1, when: data > 0.3}
        d: {topic: right, kind: pulse}
        kept: {topic: latched, when: data > 0.5, max_age: never}
        recent: {topic: latched, when: data > 0.5, max_age: 300ms}
        free: {topic: free, when: data > 0.5}
        event: {topic: hint, kind: pulse, when: data > 0.5}
      """;

  @ParameterizedTest
  @ValueSource(strings = {"", "clock: sim", "warmup: 500ms", "clock: sim\nwarmup: 500ms"})
  void onRandomTraffic(String settings) throws IOException {
    for (int seed = 0; seed < 4; seed++) {
      compare(SPEC + settings, new Random(seed));
    }
  }

  private void compare(String spec, Random random) throws IOException {
    Rig rig = new Rig();
    Path file = folder.resolve("bag.mcap");
    McapWriter bag = new McapWriter(Files.newOutputStream(file));
    Map<String, Integer> channels = new HashMap<>();
    for (String topic : List.of("/free", "/left", "/right", "/hint", "/latched", "/clock")) {
      MessageType type =
          Definitions.builtIn().get(topic.equals("/clock") ? Payloads.CLOCK : Payloads.NUMBER);
      channels.put(
          topic,
          bag.addTopic(
              topic, type.name(), type.concatenatedText(), true, topic.equals("/latched")));
    }
    rig.network.tap(
        (topic, type, qos, time, payload) -> {
          if (channels.containsKey(topic)) {
            assertThatNoException()
                .isThrownBy(() -> bag.write(channels.get(topic), time, payload.duplicate()));
          }
        });
    Publisher clock = rig.robot.advertise("/clock", Payloads.CLOCK, Qos.DEFAULT);
    Publisher free = rig.numbers("free");
    List<Publisher> publishers =
        List.of(
            free,
            rig.numbers("left"),
            rig.numbers("right"),
            rig.numbers("hint"),
            rig.robot.advertise("latched", Payloads.NUMBER, Qos.LATCHED));
    rig.start(spec);
    for (int millis = 0; millis <= 20_000; millis += 20) {
      rig.network.advanceTo(millis * MS);
      clock.publish(Payloads.clock(millis));
      rig.poll();
      for (Publisher publisher : publishers) {
        if (random.nextInt(6) == 0 || (millis % 20_000 == 0 && publisher.equals(free))) {
          publisher.publish(Payloads.number(random.nextDouble()));
        }
      }
      rig.poll();
    }
    rig.node().finish();
    bag.close();
    Transcript replayed = new Transcript();
    Run run = new Run(SpecReader.parse(spec), Spec.Medium.TOPICS, List.of(replayed));
    new Replayer(
            Definitions.builtIn(),
            name -> name.startsWith("/") ? name : "/" + name,
            Order.AUTO,
            warning -> {})
        .replay(file, run, share -> {});

    assertThat(rig.steps.millis).isEqualTo(replayed.millis);
    assertThat(rig.steps.all()).isEqualTo(replayed.all());
    List<?> published = (List<?>) rig.lastOn("/lookout/outcomes").get("outcomes");
    List<PropertySummary> expected = run.summary().properties();
    for (int i = 0; i < expected.size(); i++) {
      Map<?, ?> live = (Map<?, ?>) published.get(i);
      CheckCounts checks = expected.get(i).checks();
      assertThat(
              Stream.of("label", "held", "failed", "missed", "open", "episodes")
                  .map(key -> "" + live.get(key)))
          .containsExactly(
              expected.get(i).outcome().label(),
              "" + checks.held(),
              "" + checks.failed(),
              "" + checks.missed(),
              "" + checks.open(),
              "" + expected.get(i).episodeCount());
    }
    assertThat(expected).extracting(PropertySummary::outcome).contains(Outcome.values());
    assertThat(rig.steps.on(0)).contains("10", "01");
  }
}

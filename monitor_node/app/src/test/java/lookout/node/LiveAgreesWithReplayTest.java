package lookout.node;

import static lookout.fixtures.Payloads.MS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import lookout.bus.Publisher;
import lookout.bus.Qos;
import lookout.fixtures.Payloads;
import lookout.fixtures.SampledInput;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a robot sends, the node and the replay of a full recording take the same steps. */
class LiveAgreesWithReplayTest {
  private static final String SPEC =
      """
      properties:
        one: {ltl: a U (b & X shared), on_final: restart}
        two: {ltl: c U (d & X kept), on_final: restart}
        three: {ltl: F(free & event & recent), on_final: restart}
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
  void onRandomTraffic(String settings) {
    for (int seed = 0; seed < 4; seed++) {
      compare(SPEC + settings, new Random(seed));
    }
  }

  private static void compare(String spec, Random random) {
    Rig rig = new Rig();
    SampledInput bag = new SampledInput(spec);
    bag.topic("/latched").setLatching(true);
    List<String> used = bag.sampler.topics().stream().map(topic -> topic.name()).toList();
    rig.network.tap(
        (topic, type, qos, time, payload) -> {
          if (used.contains(topic)) {
            bag.at(time / MS, topic, payload);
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
    assertThat(rig.steps.millis).isEqualTo(bag.finish().millis);
    assertThat(rig.steps.all()).isEqualTo(bag.steps.all());
    assertThat(rig.steps.on(0)).contains("10", "01");
  }
}

package lookout.sampler;

import static lookout.fixtures.Payloads.MS;
import static lookout.fixtures.Payloads.number;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.List;
import lookout.fixtures.Payloads;
import lookout.fixtures.SampledInput;
import lookout.fixtures.Transcript;
import lookout.msg.Definitions;
import lookout.run.Run;
import lookout.spec.Spec;
import lookout.spec.SpecReader;
import org.junit.jupiter.api.Test;

class SamplerSensorsTest {
  /** The first sensor is on for two steps, in which it settles its property; then the second is. */
  private static SampledInput handover(String b) {
    return new SampledInput(
            """
            properties: {first: {ltl: a, weight: 100}, second: G F b}
            policy: metric2
            budget: 1
            window: 2
            sensors: {one: {atoms: [a], cost: 1}, two: {atoms: [b], cost: 1}}
            atoms:
              a: {topic: x, when: data > 0}
              free: {topic: shared, when: data > 0}
              b: {%s}
            """
                .formatted(b))
        .at(0, "/x", 1);
  }

  private static SampledInput off(String coarse, String settings) {
    return new SampledInput(
        """
        properties: {any: a | b, both: a & b}
        sensors: {pair: {atoms: [a, b], cost: 1, coarse: {topic: hint, max_age: 100ms, %s}}}
        atoms: {a: {topic: x, when: data > 0}, b: {topic: x, when: data > 1}}
        """
                .formatted(coarse)
            + settings);
  }

  @Test
  void sensorThatComesOnKnowsNothingOfWhatWasSentBefore() {
    SampledInput bag = handover("topic: y, when: data > 0, max_age: never");
    assertThat(bag.topic("/y").isWanted()).isFalse();
    bag.at(200, "/y", 1).at(350, "/y", 0);
    assertThat(bag.topic("/y").isWanted()).isTrue();
    assertThat(bag.topic("/x").isWanted()).isFalse();
    assertThat(bag.finish().of("b"))
        .containsExactly("SENSOR_OFF", "SENSOR_OFF", "NO_MESSAGE_YET", "F");
    assertThat(bag.steps.on(0)).isEqualTo("1100");
  }

  @Test
  void sharedTopicIsStillHiddenFromTheSensorThatIsOff() {
    SampledInput bag = handover("topic: shared, when: data > 0");
    bag.at(50, "/shared", 1).at(350, "/shared", 1);
    assertThat(bag.finish().of("free")).containsExactly("T", "T", "T", "T");
    assertThat(bag.steps.of("b"))
        .containsExactly("SENSOR_OFF", "SENSOR_OFF", "NO_MESSAGE_YET", "T");
  }

  @Test
  void pulseOfASensorIsUnknownUntilItSpeaks() {
    SampledInput bag = handover("topic: y, kind: pulse, when: data > 0");
    bag.at(150, "/y", 1).at(350, "/y", 0).at(500, "/x", 0);
    assertThat(bag.finish().of("b"))
        .containsExactly("SENSOR_OFF", "SENSOR_OFF", "NO_MESSAGE_YET", "F", "F");
  }

  @Test
  void latchedValueIsThereWhenItsSensorComesOn() {
    SampledInput bag = handover("topic: y, when: data > 0, max_age: never");
    bag.latch("/y");
    bag.at(50, "/y", 1).at(300, "/x", 0);
    assertThat(bag.finish().of("b")).containsExactly("SENSOR_OFF", "SENSOR_OFF", "T");
  }

  @Test
  void coarseSourceShowsAgreementWhileItIsFresh() {
    SampledInput bag = off("none: data == 0, all: data == 2", "");
    bag.at(0, "/hint", 0).at(150, "/hint", 2).at(250, "/hint", 1).at(350, "/hint", 0);
    assertThat(bag.at(500, "/x", 5).finish().of("a"))
        .containsExactly("F", "T", "SENSOR_OFF", "F", "SENSOR_OFF");
  }

  @Test
  void coarseSourceThatOnlyKnowsNoneDoesNotClaimAMixture() {
    Transcript steps = off("none: data == 0", "semantics: exact").at(0, "/hint", 1).finish();
    assertThat(steps.of("any")).containsExactly("satisfied");
    assertThat(steps.of("both")).containsExactly("undefined");
  }

  @Test
  void warmMessagesAndStepsAllocateNothing() {
    String spec =
        """
        properties: {p: G(a -> F b), q: G F w}
        policy: metric2
        budget: 1
        sensors: {one: {atoms: [a], cost: 1}}
        atoms:
          a: {topic: x, when: data > 0}
          b: {topic: x, filter: data < 5, when: data > 1}
          w: {topic: x, kind: pulse, when: data > 1}
        """;
    Run run = new Run(SpecReader.parse(spec), Spec.Medium.TOPICS, List.of());
    Sampler sampler = new Sampler(run, Origin.RECORDING, Spec.Clock.RECEIVE, name -> name);
    SampledTopic topic = sampler.topics().get(0);
    TopicBinder.bind(
        topic, List.of(new TopicBinder.Offer(Payloads.NUMBER, Definitions.builtIn(), false)));
    run.begin("bag");
    topic.setPublishers(1);
    ByteBuffer[] payloads = {number(0), number(1), number(2), number(7)};
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int messages = 100_000;
    long before = 0;
    for (int i = 0; i < 2 * messages; i++) {
      before = i == messages ? threads.getCurrentThreadAllocatedBytes() : before;
      sampler.message(topic, i * 70L * MS, payloads[i % payloads.length]);
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(messages / 10);
  }
}

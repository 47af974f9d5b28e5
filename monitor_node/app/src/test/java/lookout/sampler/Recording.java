package lookout.sampler;

import static lookout.sampler.Payloads.MS;

import java.nio.ByteBuffer;
import java.util.List;
import lookout.msg.Definitions;
import lookout.spec.SpecReader;

/** A sampler that is fed as a bag would feed it, with times in milliseconds. */
public final class Recording {
  public final Transcript steps = new Transcript();
  public final Sampler sampler;

  /** Every topic is in the bag, but for those named. */
  public Recording(String spec, String... missing) {
    sampler =
        Sampler.forRecording(
            SpecReader.parse(spec), "bag", steps, name -> name.startsWith("/") ? name : "/" + name);
    for (SampledTopic topic : sampler.topics()) {
      if (!List.of(missing).contains(topic.name())) {
        topic.bind(Definitions.builtIn().get(topic.isClock() ? Payloads.CLOCK : Payloads.NUMBER));
        topic.setPublishers(1);
      }
    }
  }

  public SampledTopic topic(String name) {
    return sampler.topics().stream().filter(t -> t.name().equals(name)).findFirst().orElseThrow();
  }

  public Recording at(long millis, String topic, double data) {
    return at(millis, topic, Payloads.number(data));
  }

  public Recording at(long millis, String topic, ByteBuffer payload) {
    sampler.message(topic(topic), millis * MS, payload);
    return this;
  }

  public Recording tick(long receivedMillis, long simulatedMillis) {
    return at(receivedMillis, "/clock", Payloads.clock(simulatedMillis));
  }

  public Transcript finish() {
    sampler.finish();
    return steps;
  }
}

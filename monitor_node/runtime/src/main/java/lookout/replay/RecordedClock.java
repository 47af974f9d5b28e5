package lookout.replay;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import lookout.bag.storage.Topic;
import lookout.cdr.CdrMessage;
import lookout.msg.Definitions;
import lookout.sampler.ClockMessage;

/** Reads the simulated time that a bag holds on {@code /clock}. */
final class RecordedClock {
  static final long UNREADABLE = -1;

  private final Topic topic;
  private final CdrMessage message = new CdrMessage(Definitions.builtIn().get(ClockMessage.TYPE));

  private RecordedClock(Topic topic) {
    this.topic = topic;
  }

  static Optional<RecordedClock> among(List<Topic> topics, String name) {
    for (Topic topic : topics) {
      if (topic.name().equals(name) && topic.type().equals(ClockMessage.TYPE)) {
        return Optional.of(new RecordedClock(topic));
      }
    }
    return Optional.empty();
  }

  Topic topic() {
    return topic;
  }

  /** Returns the time of a tick in nanoseconds, or {@link #UNREADABLE}. */
  long read(ByteBuffer payload) {
    return message.read(payload) ? ClockMessage.timeOf(message) : UNREADABLE;
  }
}

package lookout.replay;

import java.nio.ByteBuffer;
import java.time.Duration;
import lookout.bag.MessageCursor;
import lookout.results.UnknownReason;
import lookout.sampler.SampledTopic;
import lookout.sampler.Sampler;
import org.jspecify.annotations.Nullable;

/** Takes one topic's messages from a bag to the sampler. */
final class Feed {
  private static final long UNKNOWN_AGE = Duration.ofDays(36_500).toNanos();

  private final Sampler sampler;
  private final SampledTopic topic;
  private final @Nullable Backlog backlog;

  Feed(Sampler sampler, SampledTopic topic, @Nullable Backlog backlog) {
    this.sampler = sampler;
    this.topic = topic;
    this.backlog = backlog;
  }

  void deliver(MessageCursor cursor, ByteBuffer payload) {
    long time = cursor.time();
    long age = backlog == null ? Backlog.FRESH : backlog.age(time, cursor.publishTime());
    if (age == Backlog.FRESH) {
      sampler.message(topic, time, payload);
    } else if (age == Backlog.DOUBTFUL) {
      sampler.latchedMessage(topic, time, UNKNOWN_AGE, payload);
      topic.mayMissUntil(time, UnknownReason.STALE);
    } else {
      sampler.latchedMessage(topic, time, age, payload);
    }
  }
}

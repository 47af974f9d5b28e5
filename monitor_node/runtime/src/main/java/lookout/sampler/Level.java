package lookout.sampler;

import java.time.Duration;
import lookout.cdr.CdrMessage;
import lookout.ltl.Truth;
import lookout.results.UnknownReason;
import lookout.spec.PlacedCondition;
import lookout.spec.TopicSource;
import org.jspecify.annotations.Nullable;

/** A condition on the newest message that counts, for as long as that message is fresh. */
final class Level extends Reading {
  /** The stamp of a message whose age cannot be told. Only {@code max_age: never} accepts it. */
  static final long LONG_AGO = Long.MIN_VALUE / 2;

  private static final long NO_MESSAGE = Long.MIN_VALUE;
  private static final long NEVER = Long.MAX_VALUE;

  private final long maxAge;
  private long stamp = NO_MESSAGE;
  private Truth value = Truth.UNKNOWN;
  private @Nullable UnknownReason flaw;

  Level(SampledTopic topic, TopicSource source, @Nullable PlacedCondition when) {
    super(topic, source.filter(), when);
    Duration limit = source.maxAge();
    this.maxAge = limit == null ? NEVER : Nanos.of(limit);
  }

  @Override
  void accept(@Nullable CdrMessage message, long sentAt, boolean latched) {
    // Several publishers hand over their latched messages in any order.
    if (latched && sentAt < stamp) {
      return;
    }
    Truth counts = counts(message);
    if (counts == Truth.FALSE) {
      return;
    }
    Truth said = meets(message);
    if (counts == Truth.TRUE) {
      stamp = sentAt;
      value = said;
      flaw = said.isKnown() ? null : whyUndecided();
    } else if (said != value || !said.isKnown()) {
      // It may or may not count, so the old value stands, with its old age, only if both agree.
      miss(whyUndecided(), latched);
    }
  }

  @Override
  void miss(UnknownReason reason, boolean latched) {
    value = Truth.UNKNOWN;
    flaw = reason;
  }

  @Override
  Truth sample(long time) {
    if (stamp == NO_MESSAGE) {
      return unknown(flaw != null ? flaw : topic.whySilent());
    }
    if (flaw != null) {
      return unknown(flaw);
    }
    return isStale(time) ? unknown(UnknownReason.STALE) : value;
  }

  /** Whether a message has come and is too old by now. */
  boolean isStale(long time) {
    return stamp != NO_MESSAGE && maxAge != NEVER && stamp < time - maxAge;
  }

  /** Keeps the value, but no longer knows how old it is. */
  void forgetAge() {
    stamp = Math.min(stamp, LONG_AGO);
  }

  @Override
  void forget() {
    stamp = NO_MESSAGE;
    value = Truth.UNKNOWN;
    flaw = null;
  }
}

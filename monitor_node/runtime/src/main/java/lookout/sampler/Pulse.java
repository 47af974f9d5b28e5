package lookout.sampler;

import java.util.List;
import lookout.cdr.CdrMessage;
import lookout.condition.Measurement;
import lookout.ltl.Truth;
import lookout.results.UnknownReason;
import lookout.spec.PlacedCondition;
import lookout.spec.TopicSource;
import org.jspecify.annotations.Nullable;

/**
 * Whether any message since the previous step met a condition. One message proves it true, but it
 * is false only if the topic could be received for the whole of that time.
 */
final class Pulse extends Reading {
  private final boolean ofSensor;
  private boolean hadMessage;
  private boolean fired;
  private @Nullable UnknownReason flaw;

  /** The silence of a sensor says nothing until its first message: its driver may still be off. */
  Pulse(SampledTopic topic, TopicSource source, @Nullable PlacedCondition when, boolean ofSensor) {
    super(topic, source.filter(), when);
    this.ofSensor = ofSensor;
  }

  @Override
  void accept(@Nullable CdrMessage message, long stamp, boolean latched) {
    if (latched || fired) {
      return;
    }
    Truth counts = counts(message);
    if (counts == Truth.FALSE) {
      return;
    }
    hadMessage |= counts == Truth.TRUE;
    Truth met = counts.and(meets(message));
    fired = met == Truth.TRUE;
    if (met == Truth.UNKNOWN) {
      flaw = whyUndecided();
    }
  }

  @Override
  void miss(UnknownReason reason, boolean latched) {
    if (!latched) {
      flaw = reason;
    }
  }

  @Override
  Truth sample(long time) {
    if (fired) {
      return Truth.TRUE;
    }
    if (flaw != null) {
      return unknown(flaw);
    }
    if (topic.publishers() == 0 || (ofSensor && !hadMessage)) {
      return unknown(topic.whySilent());
    }
    UnknownReason doubt = topic.doubt();
    return doubt == null ? Truth.FALSE : unknown(doubt);
  }

  /** No one message makes it false. */
  @Override
  List<Measurement> measurements() {
    return fired ? super.measurements() : List.of();
  }

  boolean hasFired() {
    return fired;
  }

  /** Begins the time that the next step looks back over. */
  void rearm() {
    fired = false;
    flaw = null;
  }

  @Override
  void forget() {
    rearm();
    hadMessage = false;
  }
}

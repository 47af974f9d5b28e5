package lookout.sampler;

import java.util.List;
import lookout.cdr.CdrMessage;
import lookout.condition.CompiledCondition;
import lookout.condition.Measurement;
import lookout.ltl.Truth;
import lookout.msg.MessageType;
import lookout.results.UnknownReason;
import lookout.spec.PlacedCondition;
import org.jspecify.annotations.Nullable;

/** One truth value that is read from a topic: an atom, or one answer of a coarse source. */
abstract sealed class Reading permits Level, Pulse {
  final SampledTopic topic;
  private final @Nullable PlacedCondition filterText;
  private final @Nullable PlacedCondition whenText;
  private @Nullable CompiledCondition filter;
  private @Nullable CompiledCondition when;
  private boolean shown = true;
  private UnknownReason whyUnknown = UnknownReason.NO_MESSAGE_YET;

  Reading(SampledTopic topic, @Nullable PlacedCondition filter, @Nullable PlacedCondition when) {
    this.topic = topic;
    this.filterText = filter;
    this.whenText = when;
  }

  final boolean readsFields() {
    return filterText != null || whenText != null;
  }

  final void compile(MessageType type) {
    filter = filterText == null ? null : filterText.compile(type);
    when = whenText == null ? null : whenText.compile(type);
  }

  /** False while its sensor is off. */
  final boolean isShown() {
    return shown;
  }

  final void setShown(boolean shown) {
    this.shown = shown;
  }

  /** Why the last {@link #sample} was unknown. */
  final UnknownReason whyUnknown() {
    return whyUnknown;
  }

  final Truth unknown(UnknownReason reason) {
    whyUnknown = reason;
    return Truth.UNKNOWN;
  }

  /** Whether the message counts for this reading. It is null only if no field is read. */
  final Truth counts(@Nullable CdrMessage message) {
    return filter == null || message == null ? Truth.TRUE : filter.evaluate(message);
  }

  final Truth meets(@Nullable CdrMessage message) {
    return when == null || message == null ? Truth.TRUE : when.evaluate(message);
  }

  /** Why the condition or the filter was unknown on the last message. */
  final UnknownReason whyUndecided() {
    boolean lacked =
        (when != null && when.lackedElement()) || (filter != null && filter.lackedElement());
    return lacked ? UnknownReason.NO_ELEMENT : UnknownReason.NAN;
  }

  /** The numbers in the message that gave it its value. */
  List<Measurement> measurements() {
    return when == null ? List.of() : when.measurements();
  }

  /**
   * Takes a message that fits its type.
   *
   * @param stamp when it came or, if it is latched, when it was sent
   * @param latched whether it is from before the subscription
   */
  abstract void accept(@Nullable CdrMessage message, long stamp, boolean latched);

  /** Learns of a message that might have said anything. */
  abstract void miss(UnknownReason reason, boolean latched);

  /** The value for the step at this time. It changes nothing but {@link #whyUnknown}. */
  abstract Truth sample(long time);

  /** Drops all that was received. */
  abstract void forget();
}

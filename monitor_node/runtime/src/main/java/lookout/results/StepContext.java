package lookout.results;

import java.util.List;
import lookout.condition.Measurement;

/** What the source of a step knows about it, and the monitor does not. */
public interface StepContext {
  /** The step's time. Those of a trace have none. */
  default boolean hasTime() {
    return false;
  }

  /** The step's time in nanoseconds on the source's clock, if it has one. */
  default long timeNanos() {
    return 0;
  }

  /** The same from the start of the bag, or live from when monitoring began. */
  default long elapsedNanos() {
    return 0;
  }

  /** Why an atom is unknown. Ask only about one that was unknown in this step. */
  UnknownReason whyUnknown(int atom);

  /** The numbers that gave an atom its value. Ask only about one that was known in this step. */
  default List<Measurement> measurements(int atom) {
    return List.of();
  }

  /** Whether topics may still be sending their first messages. */
  default boolean isStarting() {
    return false;
  }

  /** Whether an unknown atom is so only because its first message has yet to come. */
  default boolean awaitsFirstMessage(int atom) {
    return false;
  }

  /** Whether the input ended before the step's time. */
  default boolean isPartial() {
    return false;
  }

  /** Whether an unknown atom of a partial step is so only because the input had ended. */
  default boolean isPastEnd(int atom) {
    return false;
  }
}

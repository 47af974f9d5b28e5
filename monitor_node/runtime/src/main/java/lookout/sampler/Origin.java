package lookout.sampler;

import lookout.results.UnknownReason;

/** Where messages come from. */
public enum Origin {
  /** A bag has every message of its topics, those of sensors that are off too. */
  RECORDING(UnknownReason.NOT_IN_BAG, 10_000_000),
  /**
   * A node has those that it subscribes to. Each step of a gap is published, and the present waits.
   */
  LIVE(UnknownReason.NO_PUBLISHER, 100_000);

  /** Why a topic that nobody offers is unknown. */
  final UnknownReason absence;

  /** The longest gap in time that is filled with steps. */
  final long maxStepsInGap;

  Origin(UnknownReason absence, long maxStepsInGap) {
    this.absence = absence;
    this.maxStepsInGap = maxStepsInGap;
  }

  /** Whether a message on the topic would reach the sampler now. */
  boolean delivers(SampledTopic topic) {
    return this == RECORDING || topic.isWanted();
  }
}

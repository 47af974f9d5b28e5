package lookout.results;

/**
 * What a topic did during a run.
 *
 * @param topic the resolved name
 * @param wanted false if it was never listened to, because its sensor was never on
 * @param messages how many were heard
 * @param longestGapNanos the longest silence while it was listened to
 * @param undecodable how many of the messages did not fit the type
 * @param lost how many more are known to have been lost
 */
public record TopicStatistics(
    String topic,
    boolean wanted,
    long messages,
    long longestGapNanos,
    long undecodable,
    long lost) {

  /** Whether it was listened to and never spoke, which fails a strict run. */
  public boolean wasSilent() {
    return wanted && messages == 0;
  }
}

package lookout.results;

import java.util.List;

/**
 * What a topic did during a run.
 *
 * @param topic the resolved name
 * @param atoms those that are read from it
 * @param wanted false if it was never subscribed to, because its sensor was never on
 * @param messages how many were received
 * @param longestGapNanos the longest silence while it was subscribed to
 * @param undecodable how many of the messages did not fit the type
 * @param lost how many more are known to have been lost
 */
public record TopicStatistics(
    String topic,
    List<String> atoms,
    boolean wanted,
    long messages,
    long longestGapNanos,
    long undecodable,
    long lost) {

  /** Whether it was subscribed to and had no messages, which fails a strict run. */
  public boolean wasSilent() {
    return wanted && messages == 0;
  }
}

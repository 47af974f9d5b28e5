package lookout.sampler;

import lookout.input.InputException;
import lookout.input.Place;
import org.jspecify.annotations.Nullable;

/** Tells the moves of a clock that end a run from those that the steps can follow. */
final class TimeJumps {
  private static final long MAX_STEPS_IN_RECORDED_GAP = 10_000_000;

  /** Live, each step of a gap is published, and the present waits meanwhile. */
  static final long MAX_STEPS_IN_LIVE_GAP = 100_000;

  private final String source;
  private final long period;
  private final boolean live;
  private final boolean simulated;

  /** Time may slip back by up to a period. */
  TimeJumps(String source, long period, boolean live, boolean simulated) {
    this.source = source;
    this.period = period;
    this.live = live;
    this.simulated = simulated;
  }

  /**
   * Why monitoring must start afresh when the time moves so, if it must.
   *
   * @param filling whether the gap would be filled with steps
   * @throws InputException if a recording has too long a gap to fill
   */
  @Nullable String reasonToRestart(long from, long to, boolean filling) {
    if (from != Nanos.NONE && to < from - period) {
      return "time went back by " + Nanos.format(from - to);
    }
    return filling && isLeap(to - from) ? leap(from, to) : null;
  }

  private boolean isLeap(long gap) {
    return gap > period
        && gap / period > (live ? MAX_STEPS_IN_LIVE_GAP : MAX_STEPS_IN_RECORDED_GAP);
  }

  private String leap(long from, long to) {
    String leap = "time leaps from " + Nanos.format(from) + " to " + Nanos.format(to);
    // A clock of 0 is how ROS says that it has no time yet.
    if (!live && !(simulated && from == 0)) {
      throw new InputException(
          Place.of(source),
          leap + ", a gap of more than ten million steps",
          "replay the parts before and after the gap apart, or use a longer period");
    }
    return leap;
  }
}

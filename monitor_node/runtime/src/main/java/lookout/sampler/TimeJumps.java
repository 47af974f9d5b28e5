package lookout.sampler;

import java.time.Duration;
import java.util.Objects;
import lookout.spec.Stepping;

/** The one rule for time that does not go evenly on: which moves are slips, resets and leaps. */
public final class TimeJumps {
  private static final Duration SLIP_UNDER_TRIGGER = Duration.ofMillis(100);

  private final long slip;

  public TimeJumps(Stepping step) {
    slip = Nanos.of(Objects.requireNonNullElse(step.period(), SLIP_UNDER_TRIGGER));
  }

  /** How far time may go back, and only stand still until it has caught up: a period. */
  public Duration slip() {
    return Duration.ofNanos(slip);
  }

  /** Whether a clock that moves so has been reset. */
  public boolean isReset(long from, long to) {
    return from != Nanos.NONE && to < from - slip;
  }

  /** Whether a gap is too long to be filled with steps. */
  public boolean isLeap(long gap, Origin origin) {
    return gap > slip && gap / slip > origin.maxStepsInGap;
  }
}

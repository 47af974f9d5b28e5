package lookout.replay;

import java.util.Locale;
import java.util.Optional;
import lookout.sampler.TimeJumps;

/**
 * Notices when simulated time and the recorder's time go at different speeds. Deadlines replayed on
 * the recorder's time are then not those that the robot lived by.
 */
final class ClockDrift {
  /** Each stretch is judged by itself, so that a short pause in a long bag still shows. */
  private static final long STRETCH_NANOS = 10_000_000_000L;

  private static final long JITTER_NANOS = 250_000_000L;
  private static final double SPEED_TOLERANCE = 0.05;

  private final TimeJumps jumps;
  private boolean started;
  private long lastReceived;
  private long lastSimulated;
  private long stretchReceived;
  private long stretchSimulated;
  private long totalReceived;
  private long totalSimulated;
  private boolean drifted;
  private boolean reset;

  ClockDrift(TimeJumps jumps) {
    this.jumps = jumps;
  }

  void tick(long received, long simulated) {
    if (started && received >= lastReceived) {
      // A recorder on simulated time stamps each tick with the one before, so it falls a tick
      // later.
      if (jumps.isReset(lastSimulated, simulated)) {
        reset = true;
      } else {
        advance(received - lastReceived, simulated - lastSimulated);
      }
    }
    started = true;
    lastReceived = received;
    lastSimulated = simulated;
  }

  private void advance(long received, long simulated) {
    totalReceived += received;
    totalSimulated += simulated;
    stretchReceived += received;
    stretchSimulated += simulated;
    drifted |=
        Math.abs(stretchSimulated - stretchReceived)
            > JITTER_NANOS + SPEED_TOLERANCE * stretchReceived;
    if (stretchReceived >= STRETCH_NANOS) {
      stretchReceived = 0;
      stretchSimulated = 0;
    }
  }

  /** Describes the drift, if there was any. */
  Optional<String> warning() {
    if (!drifted && !reset) {
      return Optional.empty();
    }
    String fault =
        drifted
            ? String.format(
                Locale.ROOT,
                "/clock drifts from the receive time (%.1f s of it in %.1f s)",
                totalSimulated / 1e9,
                totalReceived / 1e9)
            : "/clock is reset during the recording";
    return Optional.of(
        fault + "; to judge the run by simulated time, as the robot did, add `--set clock=sim`");
  }
}

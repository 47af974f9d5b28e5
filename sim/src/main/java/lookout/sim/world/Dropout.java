package lookout.sim.world;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A time in which an instrument's readings are lost.
 *
 * @param barrel if given, time counts from when the rover first reaches this barrel's stand, and
 *     otherwise from the start
 * @param length null if it never ends
 * @param loss the chance that a reading is lost, from 0 to 1
 */
public record Dropout(
    Instrument instrument,
    @Nullable Barrel barrel,
    Duration from,
    @Nullable Duration length,
    double loss) {

  boolean covers(Duration elapsed) {
    return elapsed.compareTo(from) >= 0
        && (length == null || elapsed.minus(from).compareTo(length) < 0);
  }
}

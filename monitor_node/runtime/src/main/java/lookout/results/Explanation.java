package lookout.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import lookout.condition.Measurement;
import lookout.ltl.Truth;
import lookout.text.Figures;
import lookout.text.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * What the monitor saw of one property in one step.
 *
 * @param time null in a trace
 * @param failedParts the smallest parts of the formula that were seen to fail, if the step violated
 *     the property and they are not the whole of it
 * @param readings the property's atoms, or the most telling of many
 */
public record Explanation(
    long step, @Nullable Time time, List<String> failedParts, List<Reading> readings) {
  /**
   * When a step fell.
   *
   * @param nanos on the source's clock
   * @param elapsedNanos from the start of the bag, or live from when monitoring began
   */
  public record Time(long nanos, long elapsedNanos) {}

  /** An atom's value. An unknown one has a reason, and one from a message may have numbers. */
  public record Reading(
      String atom, Truth value, @Nullable UnknownReason reason, List<Measurement> measurements) {
    /** As in "near = true (min(ranges) was 0.2, against 0.3)" or "near = unknown (stale)". */
    @Override
    public String toString() {
      List<String> details = new ArrayList<>();
      if (reason != null) {
        details.add(reason.label());
      }
      measurements.forEach(measurement -> details.add(measurement.toString()));
      return Spelling.printable(atom)
          + " = "
          + value.name().toLowerCase(Locale.ROOT)
          + (details.isEmpty() ? "" : " (" + String.join("; ", details) + ")");
    }
  }

  /** As in "13.4 s (step 132)", to follow "at". */
  public String moment() {
    return time == null
        ? "step " + step
        : Figures.seconds(time.elapsedNanos) + " (step " + step + ")";
  }

  /** Every atom with its value and its numbers. */
  public String seen() {
    List<String> parts = new ArrayList<>();
    readings.forEach(reading -> parts.add(reading.toString()));
    return String.join(", ", parts);
  }

  /** The same more briefly: a lone atom that has numbers is given by those alone. */
  public String evidence() {
    if (readings.size() != 1 || readings.get(0).measurements.isEmpty()) {
      return seen();
    }
    List<String> parts = new ArrayList<>();
    readings.get(0).measurements.forEach(measurement -> parts.add(measurement.toString()));
    return String.join("; ", parts);
  }
}

package lookout.sim.world;

import java.util.Locale;

/** One of the rover's sensors. The dear ones draw power in the ratio of their costs in the spec. */
public enum Instrument {
  CAMERA(8),
  /** Says only whether the camera would see anything. */
  DETECTOR(0.2),
  SPECTROMETER(12),
  /** Counts radiation without telling its kinds apart. */
  GEIGER(0.2);

  private final double watts;

  Instrument(double watts) {
    this.watts = watts;
  }

  /** The power that it draws while it is on. */
  public double watts() {
    return watts;
  }

  /** Its name in scenarios, specs and sensor plans. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}

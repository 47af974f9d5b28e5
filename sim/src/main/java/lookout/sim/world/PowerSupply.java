package lookout.sim.world;

import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;

/** Switches the instruments, all on at first, and meters the energy of those that are on. */
public final class PowerSupply {
  private final Set<Instrument> on = EnumSet.allOf(Instrument.class);
  private double joules;
  private double joulesIfAllOn;

  public void set(Instrument instrument, boolean isOn) {
    if (isOn) {
      on.add(instrument);
    } else {
      on.remove(instrument);
    }
  }

  public boolean isOn(Instrument instrument) {
    return on.contains(instrument);
  }

  public void advance(Duration time) {
    for (Instrument instrument : Instrument.values()) {
      double drawn = instrument.watts() * time.toNanos() / 1e9;
      joulesIfAllOn += drawn;
      if (isOn(instrument)) {
        joules += drawn;
      }
    }
  }

  public double joules() {
    return joules;
  }

  /** What the same time would have taken with nothing ever off. */
  public double joulesIfAllOn() {
    return joulesIfAllOn;
  }
}

package lookout.choice;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lookout.sensing.Sensor;

/** A monitor's sensors, with their costs and the way from an atom to its sensor. */
public final class Sensors {
  /** In place of a sensor's index, for an atom that is always shown. */
  public static final int NONE = -1;

  private final List<Sensor> list;
  private final Costs costs;
  private final Map<String, Integer> byAtom = new HashMap<>();

  /**
   * @throws IllegalArgumentException if an atom belongs to two sensors
   */
  public Sensors(List<Sensor> sensors, double budget) {
    list = List.copyOf(sensors);
    costs = new Costs(list, budget);
    for (int sensor = 0; sensor < list.size(); sensor++) {
      for (String atom : list.get(sensor).atoms()) {
        Integer other = byAtom.put(atom, sensor);
        if (other != null) {
          throw new IllegalArgumentException(
              String.format(
                  "atom '%s' belongs to the sensors '%s' and '%s'; keep it in one",
                  atom, list.get(other).name(), list.get(sensor).name()));
        }
      }
    }
  }

  public List<Sensor> list() {
    return list;
  }

  public Costs costs() {
    return costs;
  }

  /** The index of the atom's sensor, or {@link #NONE}. */
  public int of(String atom) {
    return byAtom.getOrDefault(atom, NONE);
  }
}

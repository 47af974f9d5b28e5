package lookout.spec;

import lookout.input.Place;
import lookout.sensing.Sensor;
import org.jspecify.annotations.Nullable;

/**
 * A sensor of a spec.
 *
 * @param coarse what stands in for it on topics while it is off, or null if nothing does
 */
public record SensorSpec(Sensor sensor, @Nullable CoarseSource coarse, Place place) {
  /** The sensor's name. */
  public String name() {
    return sensor.name();
  }

  /** The sensor as it is on topics, where it shows nothing while off unless it has a source. */
  public Sensor onTopics() {
    return new Sensor(sensor.name(), sensor.cost(), sensor.atoms(), coarse != null);
  }
}

package lookout.sim.demo;

import java.util.Map;
import lookout.spec.Spec;

/** The user's spec, and variations on it. */
@FunctionalInterface
public interface Specs {
  /** Reads it with top-level keys replaced as by {@code --set}. An empty value removes a key. */
  Spec with(Map<String, String> changes);

  default Spec asGiven() {
    return with(Map.of());
  }
}

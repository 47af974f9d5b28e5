package lookout.spec;

import lookout.input.Place;
import lookout.ltl.Formula;
import lookout.monitor.OnFinal;
import lookout.rational.Property;
import org.jspecify.annotations.Nullable;

/**
 * A property of a spec.
 *
 * @param property with its weight and {@code onFinal} applied
 * @param text the formula as written, or the names of the two HOA files
 * @param formula null for a property given as automata
 */
public record PropertySpec(
    Property property,
    String text,
    @Nullable Formula formula,
    double weight,
    OnFinal onFinal,
    Place place) {

  /** The property's name. */
  public String name() {
    return property.name();
  }
}

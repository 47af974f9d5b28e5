package lookout.rational;

import lookout.ltl.BadInputException;

/** A property that cannot be monitored or exported: which one, why, and how to fix it. */
public final class PropertyException extends BadInputException {
  private final String property;

  PropertyException(String property, String problem, String hint) {
    super("property '" + property + "'", problem, hint);
    this.property = property;
  }

  static PropertyException tooLarge(Property property) {
    return new PropertyException(
        property.name(), "it is too large for the engine", "split it into several properties");
  }

  /** The property's name. */
  public String property() {
    return property;
  }
}

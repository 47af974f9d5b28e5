package lookout.rational;

/** A property that cannot be monitored or exported: which one, why, and how to mend it. */
public final class PropertyException extends IllegalArgumentException {
  private final String property;
  private final String problem;
  private final String mend;

  PropertyException(String property, String problem, String mend) {
    super("property '" + property + "': " + problem + "; " + mend);
    this.property = property;
    this.problem = problem;
    this.mend = mend;
  }

  static PropertyException tooLarge(Property property) {
    return new PropertyException(
        property.name(), "it is too large for the engine", "split it into several properties");
  }

  /** The property's name. */
  public String property() {
    return property;
  }

  /** What is wrong. */
  public String problem() {
    return problem;
  }

  /** What to do about it. */
  public String mend() {
    return mend;
  }
}

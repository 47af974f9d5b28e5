package lookout.ltl;

/** A value of Kleene's three-valued logic. What is missing, stale or unreadable is unknown. */
public enum Truth {
  FALSE,
  TRUE,
  UNKNOWN;

  /** The known value. */
  public static Truth of(boolean value) {
    return value ? TRUE : FALSE;
  }

  /** Whether this is true or false. */
  public boolean isKnown() {
    return this != UNKNOWN;
  }

  /** The negation, which leaves unknown as it is. */
  public Truth not() {
    return this == UNKNOWN ? UNKNOWN : of(this == FALSE);
  }

  /** False if either is false, true if both are true, and otherwise unknown. */
  public Truth and(Truth other) {
    return this == TRUE || other == FALSE ? other : this;
  }

  /** True if either is true, false if both are false, and otherwise unknown. */
  public Truth or(Truth other) {
    return this == FALSE || other == TRUE ? other : this;
  }
}

package lookout.monitor;

/** How a monitor reads what it was not shown. */
public enum Semantics {
  /** Ferrando and Malvone's: an unknown atom makes neither itself nor its negation hold. */
  KLEENE,
  /** Reasons over every past that agrees with what was shown. No sound monitor concludes sooner. */
  EXACT,
  /** Reads unknown as false. A baseline, whose verdicts can be wrong when anything is hidden. */
  CLASSIC
}

package lookout.sensing;

import lookout.ltl.Truth;

/** What a sensor that is off shows of its atoms. */
public enum Agreement {
  /** Nothing at all. */
  NOTHING,
  /** Every atom is false. */
  ALL_FALSE,
  /** Every atom is true. */
  ALL_TRUE,
  /** At least one is true and at least one is false. */
  MIXED,
  /** At least one is true, and perhaps all are. */
  SOME_TRUE,
  /** At least one is false, and perhaps all are. */
  SOME_FALSE;

  /**
   * What a coarse source shows, from its answers to "is none of them true?" and "are all of them
   * true?". A source that says yes to both contradicts itself, and shows nothing.
   */
  public static Agreement of(Truth none, Truth all) {
    if (none == Truth.TRUE) {
      return all == Truth.TRUE ? NOTHING : ALL_FALSE;
    }
    if (all == Truth.TRUE) {
      return ALL_TRUE;
    }
    if (none == Truth.FALSE) {
      return all == Truth.FALSE ? MIXED : SOME_TRUE;
    }
    return all == Truth.FALSE ? SOME_FALSE : NOTHING;
  }
}

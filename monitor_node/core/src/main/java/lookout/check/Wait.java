package lookout.check;

/** What an open check waits for. */
public enum Wait {
  /** Nothing: it would stand if the trace ended here. */
  NOTHING,
  /** Something within a bound that has not run out. */
  DEADLINE,
  /** An F, U or M that has no bound. */
  EVENTUALITY
}

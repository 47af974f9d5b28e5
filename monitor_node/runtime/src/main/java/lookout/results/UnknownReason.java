package lookout.results;

/** Why an atom had no value in a step. */
public enum UnknownReason {
  /** Its sensor was off. */
  SENSOR_OFF("sensor off"),
  /** No message has come since the start, or since its sensor came on. */
  NO_MESSAGE_YET("no message yet"),
  /** The newest message is older than {@code max_age}. */
  STALE("stale"),
  /** Nobody publishes its topic. */
  NO_PUBLISHER("no publisher"),
  /** The bag lacks its topic. */
  NOT_IN_BAG("not in bag"),
  /** The message did not fit its type. */
  UNDECODABLE("undecodable"),
  /** The condition met a NaN. */
  NAN("NaN"),
  /** The condition asked for a name or an index that is not there, or the least of no numbers. */
  NO_ELEMENT("no such element"),
  /** A message may have been lost. */
  LOST("messages lost"),
  /** The trace marks it unknown, or leaves it out. */
  UNKNOWN_IN_TRACE("unknown in trace"),
  /** It belongs to a sensor, but the spec binds it to no topic. */
  UNBOUND("bound to no topic");

  private final String label;

  UnknownReason(String label) {
    this.label = label;
  }

  /** The reason in a few words, for people. */
  public String label() {
    return label;
  }
}

package lookout.results;

/** What the source of a step knows about it, and the monitor does not. */
public interface StepContext {
  /** Whether steps have a time. Those of a trace have none. */
  boolean hasTime();

  /** The step's time in nanoseconds on the source's clock, if it has one. */
  long timeNanos();

  /** Why an atom is unknown. Ask only about one that the monitor saw as unknown in this step. */
  UnknownReason whyUnknown(int atom);
}

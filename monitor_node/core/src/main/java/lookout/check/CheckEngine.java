package lookout.check;

/** Monitors a formula from every step on, and tells a {@link Tally} of each check that ends. */
public interface CheckEngine {
  /** Starts the check of step {@code now}, and shows that step to all that are undecided. */
  void step(long[] signals, long now);

  /** The checks that are undecided after step {@code now}. */
  Undecided undecided(long now);

  /** Forgets the trace. */
  void reset();
}

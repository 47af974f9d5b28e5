package lookout.results;

import lookout.rational.Step;

/**
 * Takes a run as it happens: {@link #begin}, any number of steps and resets, then {@link #end}. The
 * run's thread makes every call. A sink may throw to stop the run, as when its reader has gone.
 */
public interface Sink {
  /** Comes before the first step. The results are a view that each step changes. */
  default void begin(Results results) {}

  /**
   * Takes a step. Both arguments are reused, and valid until the next one. By now the monitor's
   * plan is that of the next step, so ask {@link Step#wasOn} about this one.
   */
  default void step(Step step, StepContext context) {}

  /**
   * Follows a step at which the verdict is new: step 0, a change, or each final verdict of a
   * property that restarts.
   */
  default void verdictReached(PropertyStatus property) {}

  /** Follows a step, and its verdicts, at which the first check of an episode failed. */
  default void episodeBegan(PropertyStatus property) {}

  /** The monitor was reset, for a reason such as "time went back by 60 s". Step 0 comes next. */
  default void reset(String reason) {}

  /** The source is about to wait for input, so what is buffered should be shown now. */
  default void flush() {}

  /** Comes last, however the run ended. If the input could not be opened, it is the only call. */
  default void end(Summary summary) {}
}

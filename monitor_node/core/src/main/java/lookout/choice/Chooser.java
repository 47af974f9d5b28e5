package lookout.choice;

/** A policy at work. It sees only what the monitor was shown, and allocates nothing once warm. */
public interface Chooser {
  /** Starts a new trace. */
  void reset();

  /** Takes note of step {@code now}, after the properties have taken it. */
  void observe(long[] signals, long now);

  /**
   * Chooses the sensors for the window that starts at step {@code now}. Free ones are always on.
   * Both arrays hold the previous choice.
   */
  void choose(long now, boolean[] on, double[] payoffs);
}

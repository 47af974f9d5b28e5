package lookout.monitor;

import java.util.List;

/**
 * The checks of one property since the monitor's start or reset: a view that each step changes.
 *
 * <p>A property {@code G f} makes a check at each step: f, monitored from that step on. Any other
 * makes one check, or one for each time that it restarts.
 */
public interface Checks {
  /** The counts, were the trace to end now. Unlike the other methods, it allocates. */
  CheckCounts counts();

  /** How many checks have ended undefined. */
  long undefined();

  /** Whether a check has failed, and none has held in a later step. */
  boolean isFailing();

  /** How many longest runs of consecutive failed checks there are. */
  long episodeCount();

  /** The latest step at which an episode began, or -1. */
  long latestEpisodeStep();

  /** The first episodes, as many as are kept, in the order of their checks. It makes a new list. */
  List<Episode> episodes();
}

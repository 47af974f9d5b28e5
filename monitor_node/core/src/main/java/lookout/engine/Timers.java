package lookout.engine;

import java.util.Arrays;
import lookout.past.StepQueue;

/**
 * The counters of long bounds, which lie outside the machine's states. A timer is a list of slots,
 * oldest first, and a slot holds the steps at which its instances expire. The state says how many
 * slots are in use, so dropping the last ones takes no work.
 */
final class Timers {
  private static final StepQueue[] NO_SLOTS = {};

  /** Past this many running instances, no verdict is sought from their counters. */
  private static final int MAX_DESCRIBED = 2_000;

  private final StepQueue[][] slots;

  Timers(int nodes) {
    slots = new StepQueue[State.timer(nodes, 0)][];
    Arrays.fill(slots, NO_SLOTS);
  }

  /** The first step at which one of the state's timers expires. */
  long nextExpiry(State state) {
    long next = Long.MAX_VALUE;
    for (int timer : state.timers) {
      next = Math.min(next, slots[timer][0].first());
    }
    return next;
  }

  /** Removes the timer's oldest instance if it expires now, and says what that means. */
  int expire(int timer, long now) {
    StepQueue oldest = slots[timer][0];
    if (oldest.first() != now) {
      return Progression.RUNS_ON;
    }
    oldest.removeFirst();
    return oldest.isEmpty() ? Progression.EXPIRES : Progression.OLDEST_OF_SEVERAL_EXPIRES;
  }

  void apply(TimerChange change, long now) {
    StepQueue[] own = slots[change.timer];
    int kept = change.kept.length;
    for (int rank = 0; change.moves && rank < kept; rank++) {
      StepQueue dropped = own[rank];
      own[rank] = own[change.kept[rank]];
      own[change.kept[rank]] = dropped;
    }
    long expiry = now + change.lifetime;
    if (change.start == TimerChange.Start.IN_NEW_SLOT) {
      if (kept == own.length) {
        own = Arrays.copyOf(own, kept + 1);
        own[kept] = new StepQueue();
        slots[change.timer] = own;
      }
      own[kept].reset(expiry);
    } else if (change.start == TimerChange.Start.IN_LAST_SLOT) {
      own[kept - 1].add(expiry, expiry);
    }
  }

  /**
   * Appends how many steps after step {@code now} each of the state's instances expires: slot by
   * slot in the state's order, with a 0 after each slot.
   *
   * @return false if there are too many
   */
  boolean describe(State state, long now, Key counters) {
    for (int place = 0; place < state.timers.length; place++) {
      for (int rank = 0; rank < state.slots[place].length; rank++) {
        StepQueue slot = slots[state.timers[place]][rank];
        for (int run = 0; run < slot.runs(); run++) {
          for (long expiry = slot.firstOfRun(run); expiry <= slot.lastOfRun(run); expiry++) {
            if (counters.length() > MAX_DESCRIBED) {
              return false;
            }
            counters.add(expiry - now);
          }
        }
        counters.add(0);
      }
    }
    return true;
  }
}

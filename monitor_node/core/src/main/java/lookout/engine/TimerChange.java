package lookout.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lookout.bdd.Bdd;
import lookout.bdd.TooMuchWork;

/** What a transition does to the slots of one timer. */
final class TimerChange {
  /** The most slots that one timer may need. */
  static final int MAX_SLOTS = 256;

  enum Start {
    NONE,
    IN_NEW_SLOT,
    IN_LAST_SLOT
  }

  final int timer;

  /** The old ranks of the slots that stay, oldest first. */
  final int[] kept;

  final Start start;

  /** How many steps after its start an instance expires. */
  final int lifetime;

  /** Whether the slots that stay must move, which those of a prefix need not. */
  final boolean moves;

  private TimerChange(int timer, int[] kept, Start start, int lifetime) {
    this.timer = timer;
    this.kept = kept;
    this.start = start;
    this.lifetime = lifetime;
    this.moves = kept.length > 0 && kept[kept.length - 1] != kept.length - 1;
  }

  /**
   * Ranks the slots of a duty that has just been advanced from 0 again, so that states which differ
   * only in their counters are one state.
   *
   * @param changes receives what the timers must do to match
   */
  static int renumber(Duties duties, int duty, int place, List<TimerChange> changes) {
    Bdd bdd = duties.bdd;
    Map<Long, Integer> renamed = new HashMap<>();
    for (long[] slots : Variables.slotsByNode(bdd.support(duty))) {
      if (slots.length > MAX_SLOTS) {
        throw new TooMuchWork();
      }
      TimerChange change = renumberNode(duties, duty, place, slots, renamed);
      if (change.moves || change.start != Start.NONE) {
        changes.add(change);
      }
    }
    return renamed.isEmpty()
        ? duty
        : bdd.substitute(duty, part -> renamed.getOrDefault(part, bdd.variable(part)));
  }

  private static TimerChange renumberNode(
      Duties duties, int duty, int place, long[] slots, Map<Long, Integer> renamed) {
    int id = Variables.node(slots[0]);
    Closure.Node node = duties.closure.get(id);
    int last = slots.length - 1;
    List<Integer> kept = new ArrayList<>();
    for (int rank = 0; rank <= last; rank++) {
      long slot = Variables.slot(id, rank, Variables.grouping(slots[rank]));
      renamed.put(slots[rank], duties.bdd.variable(slot));
      if (Variables.rank(slots[rank]) != Variables.NEW_RANK) {
        kept.add(Variables.rank(slots[rank]));
      }
    }
    Start start = kept.size() == slots.length ? Start.NONE : Start.IN_NEW_SLOT;
    if (start != Start.NONE && node.isWait() && last > 0) {
      int grouping = sharedGrouping(duties.bdd, duty, slots[last - 1], slots[last]);
      if (grouping != Variables.ONE) {
        int joined = duties.bdd.variable(Variables.slot(id, last - 1, grouping));
        renamed.put(slots[last - 1], joined);
        renamed.put(slots[last], joined);
        start = Start.IN_LAST_SLOT;
      }
    }
    int[] ranks = kept.stream().mapToInt(Integer::intValue).toArray();
    return new TimerChange(State.timer(id, place), ranks, start, node.number - node.lastCounter());
  }

  /**
   * ALL if the duty needs the slot and the new instance only together, ANY if either does as well
   * as both, else ONE. Then one slot serves for both, and {@code G(r -> X[n] g)} needs one in all.
   */
  private static int sharedGrouping(Bdd bdd, int duty, long slot, long started) {
    int without = bdd.cofactor(duty, slot, false);
    int with = bdd.cofactor(duty, slot, true);
    int onlySlot = bdd.cofactor(with, started, false);
    if (onlySlot != bdd.cofactor(without, started, true)) {
      return Variables.ONE;
    }
    int grouping = Variables.ONE;
    if (onlySlot == bdd.cofactor(without, started, false)) {
      grouping = Variables.ALL;
    } else if (onlySlot == bdd.cofactor(with, started, true)) {
      grouping = Variables.ANY;
    }
    int before = Variables.grouping(slot);
    return before == Variables.ONE || before == grouping ? grouping : Variables.ONE;
  }
}

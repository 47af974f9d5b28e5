package lookout.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lookout.bdd.Bdd;
import lookout.bdd.TooMuchWork;
import lookout.engine.TimerChange.Start;

/**
 * Ranks the slots of an obligation that has just been advanced from 0 again, so that states which
 * differ only in their counters are one state.
 */
final class Renumbering {
  /** The most ranks that one timer, or all the waits of one obligation, may need. */
  private static final int MAX_RANKS = 500;

  private Renumbering() {}

  /**
   * The obligation with its slots renumbered.
   *
   * @param before the state whose obligation at that place was advanced
   * @param changes receives what the timers must do to match
   */
  static int apply(
      Obligations obligations, State before, int place, int obligation, List<TimerChange> changes) {
    Bdd bdd = obligations.bdd;
    Map<Long, Long> renamed = new HashMap<>();
    for (long[] slots : Variables.slotsByNode(bdd.support(obligation))) {
      int id = Variables.node(slots[0]);
      Closure.Node node = obligations.closure.get(id);
      Start start = rename(bdd, obligation, slots, renamed);
      int timer = State.timer(id, place);
      int[] kept = new int[slots.length - (start == Start.NONE ? 0 : 1)];
      for (int i = 0; i < kept.length; i++) {
        kept[i] = Arrays.binarySearch(before.slots[before.placeOf(timer)], slots[i]);
      }
      TimerChange change = new TimerChange(timer, kept, start, node.number - node.lastCounter());
      if (change.moves || start != Start.NONE) {
        changes.add(change);
      }
    }
    closeRanksOfWaits(renamed);
    return renamed.isEmpty()
        ? obligation
        : bdd.substitute(obligation, part -> bdd.variable(renamed.getOrDefault(part, part)));
  }

  /**
   * Gives one node's slots their new names, but for waits' ranks, and says where a new one goes.
   */
  private static Start rename(Bdd bdd, int obligation, long[] slots, Map<Long, Long> renamed) {
    boolean isWait = Variables.isSlotOfWait(slots[0]);
    int last = slots.length - 1;
    for (int rank = 0; rank <= last; rank++) {
      renamed.put(slots[rank], isWait ? slots[rank] : withRank(slots[rank], rank));
    }
    if (Variables.rank(slots[last]) != Variables.NEW_RANK) {
      return Start.NONE;
    }
    int grouping =
        (isWait && last > 0)
            ? sharedGrouping(bdd, obligation, slots[last - 1], slots[last])
            : Variables.ONE;
    if (grouping == Variables.ONE) {
      return Start.IN_NEW_SLOT;
    }
    long joined =
        Variables.slot(Variables.node(slots[0]), true, Variables.rank(slots[last - 1]), grouping);
    renamed.put(slots[last - 1], joined);
    renamed.put(slots[last], joined);
    return Start.IN_LAST_SLOT;
  }

  private static void closeRanksOfWaits(Map<Long, Long> renamed) {
    BitSet used = new BitSet();
    for (long slot : renamed.values()) {
      if (Variables.isSlotOfWait(slot)) {
        used.set(Variables.rank(slot));
      }
    }
    int[] ranks = used.stream().toArray();
    renamed.replaceAll(
        (old, slot) ->
            Variables.isSlotOfWait(slot)
                ? withRank(slot, Arrays.binarySearch(ranks, Variables.rank(slot)))
                : slot);
  }

  private static long withRank(long slot, int rank) {
    if (rank >= MAX_RANKS) {
      throw new TooMuchWork();
    }
    return Variables.slot(
        Variables.node(slot), Variables.isSlotOfWait(slot), rank, Variables.grouping(slot));
  }

  /**
   * ALL if the obligation needs the slot and the new instance only together, ANY if either does as
   * well as both, else ONE. Then one slot serves for both, and {@code G(r -> X[n] g)} needs one in
   * all.
   */
  private static int sharedGrouping(Bdd bdd, int obligation, long slot, long started) {
    int without = bdd.cofactor(obligation, slot, false);
    int with = bdd.cofactor(obligation, slot, true);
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

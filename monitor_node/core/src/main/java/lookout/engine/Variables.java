package lookout.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Names the variables of the engine's decision diagrams: a node of the closure, a role and an
 * index. The variables of one node are neighbours, and those of a bounded one are in the order of
 * the time that they have left.
 *
 * <p>The slots of waits are the exception. They lie above all others, in the order of their starts
 * whatever their node, since an obligation ties together those that started in one step. Kept
 * apart, n such pairs would take 2 to the n nodes.
 */
final class Variables {
  /** Running instances of a long bound, whose counters lie outside the state, in a timer's slot. */
  static final int SLOT = 0;

  /** The node must hold. The index is its counter, or an automaton's state and run. */
  static final int OBLIGATION = 1;

  /** An eventuality is put off by one more step. */
  static final int PROMISE = 2;

  /** An input's value in the present step. */
  static final int NOW = 3;

  /** What a slot stands for: one instance, or all of its instances, or any of them. */
  static final int ONE = 0;

  static final int ALL = 1;
  static final int ANY = 2;

  /** The rank of an instance that starts in this step. */
  static final int NEW_RANK = 511;

  /** An automaton's state takes this many bits of an index, and its run the rest. */
  static final int STATE_BITS = 17;

  private static final int NODE_SHIFT = 40;
  private static final int ROLE_SHIFT = 32;
  private static final int GROUPING_BITS = 2;
  private static final int RANK_SHIFT = 22;

  private Variables() {}

  static long of(int node, int role, int index) {
    return (long) node << NODE_SHIFT | (long) role << ROLE_SHIFT | index;
  }

  /**
   * Ranks count from the oldest slot: of the node, or for a wait of all waits in the obligation.
   */
  static long slot(int node, boolean isWait, int rank, int grouping) {
    int index = rank << RANK_SHIFT | grouping;
    return isWait ? index | node << GROUPING_BITS : of(node, SLOT, index);
  }

  static boolean isSlotOfWait(long variable) {
    return variable >>> ROLE_SHIFT == 0;
  }

  static int node(long variable) {
    return isSlotOfWait(variable)
        ? (index(variable) & ((1 << RANK_SHIFT) - 1)) >> GROUPING_BITS
        : (int) (variable >>> NODE_SHIFT);
  }

  static int role(long variable) {
    return (int) (variable >>> ROLE_SHIFT) & 3;
  }

  static int index(long variable) {
    return (int) variable;
  }

  static int rank(long slot) {
    return index(slot) >> RANK_SHIFT;
  }

  static int grouping(long slot) {
    return index(slot) & 3;
  }

  static boolean isNow(long variable) {
    return role(variable) == NOW;
  }

  /** An automaton's state, whichever run is in it. */
  static long withoutRun(long obligation) {
    return of(node(obligation), OBLIGATION, index(obligation) & ((1 << STATE_BITS) - 1));
  }

  /** The same obligation for the node's negation. */
  static long negated(long obligation) {
    return obligation ^ (1L << (isSlotOfWait(obligation) ? GROUPING_BITS : NODE_SHIFT));
  }

  /** Where the variables of the node at {@code start} end, in a sorted array. */
  static int endOfNode(long[] variables, int start) {
    int end = start + 1;
    while (end < variables.length && node(variables[end]) == node(variables[start])) {
      end++;
    }
    return end;
  }

  /** The slots in a sorted array, a group for each node that has any. */
  static List<long[]> slotsByNode(long[] variables) {
    Map<Integer, long[]> groups = new TreeMap<>();
    for (long variable : variables) {
      if (role(variable) == SLOT) {
        long[] group = groups.getOrDefault(node(variable), new long[0]);
        group = Arrays.copyOf(group, group.length + 1);
        group[group.length - 1] = variable;
        groups.put(node(variable), group);
      }
    }
    return List.copyOf(groups.values());
  }
}

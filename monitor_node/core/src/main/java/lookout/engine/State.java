package lookout.engine;

import java.util.Map;
import lookout.monitor.Verdict;

/** A state of a property's Moore machine. States are interned, so they compare by identity. */
public final class State {
  /** The obligations' places: what must hold to satisfy the property, and to violate it. */
  static final int TO_SATISFY = 0;

  static final int TO_VIOLATE = 1;

  /** Automata have no negation, so they also keep what some possible past leaves to each. */
  static final int MAY_SATISFY = 2;

  static final int MAY_VIOLATE = 3;

  final int id;
  final int[] obligations;
  final Verdict verdict;

  /** The timers that are running, each as twice its node plus the place of its obligation. */
  final int[] timers;

  /** The variables of each one's slots, oldest first. */
  final long[][] slots;

  /** Whether some values of the timers would give a more definite verdict. */
  final boolean countersMatter;

  State(
      int id,
      int[] obligations,
      Verdict verdict,
      Map<Integer, long[]> slots,
      boolean countersMatter) {
    this.id = id;
    this.obligations = obligations;
    this.verdict = verdict;
    this.countersMatter = countersMatter;
    this.timers = new int[slots.size()];
    this.slots = slots.values().toArray(new long[0][]);
    int count = 0;
    for (int timer : slots.keySet()) {
      timers[count++] = timer;
    }
  }

  /** Whether the obligation at that place must hold after every possible past, and not just one. */
  static boolean isForEveryPast(int place) {
    return place <= TO_VIOLATE;
  }

  /** The timer that counts for a node in the obligation at that place. */
  static int timer(int node, int place) {
    return 2 * node + place;
  }

  /** The place of a running timer in {@link #timers}. */
  int placeOf(int timer) {
    int place = 0;
    while (timers[place] != timer) {
      place++;
    }
    return place;
  }

  /** The verdict that holds for every value of the timers. */
  public Verdict verdict() {
    return verdict;
  }

  public int runningTimers() {
    return timers.length;
  }

  /** How many things a running timer can do in a step: run on, expire, and perhaps in part. */
  public int timerOutcomes(int place) {
    return Variables.grouping(slots[place][0]) == Variables.ONE ? 2 : 3;
  }

  /** Whether two running timers count for one operator, the one to satisfy and one to violate. */
  public boolean areTwins(int place, int other) {
    return (timers[place] ^ timers[other]) == timer(1, 1);
  }

  /** Whether its verdict holds for all values of the timers, as a model without them assumes. */
  public boolean isModelledFaithfully() {
    return !countersMatter;
  }
}

package lookout.choice;

import java.util.Arrays;

/**
 * The 0/1 knapsack, by Nemhauser and Ullmann's list of undominated sets (1969), so that its time
 * does not grow with the size of the numbers. Payoffs within 1e-9 tie; a tie goes to the set with
 * more atoms, and then to the one that holds the sensor declared first.
 */
public final class Knapsack {
  private static final double TIE = 1e-9;

  /** Only many sensors whose costs all differ in their last digits can fill this. */
  private static final int MAX_SETS = 1 << 21;

  private static final int EMPTY = 0;

  private final Costs costs;
  private final int[] atoms;

  /** A set is its first sensor and the set of the others. */
  private int[] firsts = new int[16];

  private int[] rests = new int[16];
  private long[] setCosts = new long[16];
  private double[] setPayoffs = new double[16];
  private int[] setAtoms = new int[16];
  private int sets;

  /** The undominated sets, each dearer and better than the one before. */
  private int[] front = new int[16];

  private int[] merged = new int[16];

  /**
   * @param atoms the number of each sensor's atoms
   */
  public Knapsack(Costs costs, int[] atoms) {
    this.costs = costs;
    this.atoms = atoms.clone();
  }

  /** Turns on the free sensors, and the best affordable set of those with a payoff above 0. */
  public void solve(double[] payoffs, boolean[] on) {
    sets = 1;
    firsts[EMPTY] = Integer.MAX_VALUE;
    front[0] = EMPTY;
    int length = 1;
    for (int sensor = on.length - 1; sensor >= 0; sensor--) {
      on[sensor] = costs.of(sensor) == 0;
      if (payoffs[sensor] > 0 && costs.isForSale(sensor)) {
        length = offer(sensor, payoffs[sensor], length);
      }
    }
    for (int set = front[length - 1]; set != EMPTY; set = rests[set]) {
      on[firsts[set]] = true;
    }
  }

  /** Merges the front with its own sets plus the sensor, and gives the new front's length. */
  private int offer(int sensor, double payoff, int length) {
    if (merged.length < 2 * length) {
      merged = new int[4 * length];
    }
    int stride = 1 + (int) ((long) length * (sensor + 1) / Math.max(1, MAX_SETS - sets));
    int count = 0;
    int without = 0;
    int with = 0;
    while (true) {
      long costWith = with < length ? setCosts[front[with]] + costs.of(sensor) : Long.MAX_VALUE;
      boolean adds = without == length || costWith < setCosts[front[without]];
      if (adds && costWith > costs.budget()) {
        break;
      }
      int set = adds ? extend(front[with], sensor, payoff) : front[without++];
      with += adds ? stride : 0;
      if (count == 0 || isBetter(set, merged[count - 1])) {
        count -= count > 0 && setCosts[merged[count - 1]] == setCosts[set] ? 1 : 0;
        merged[count++] = set;
      } else if (adds) {
        sets--;
      }
    }
    int[] old = front;
    front = merged;
    merged = old;
    return count;
  }

  private boolean isBetter(int set, int other) {
    if (Math.abs(setPayoffs[set] - setPayoffs[other]) > TIE) {
      return setPayoffs[set] > setPayoffs[other];
    }
    if (setAtoms[set] != setAtoms[other]) {
      return setAtoms[set] > setAtoms[other];
    }
    while (set != other && firsts[set] == firsts[other]) {
      set = rests[set];
      other = rests[other];
    }
    return firsts[set] < firsts[other];
  }

  private int extend(int rest, int sensor, double payoff) {
    if (sets == firsts.length) {
      firsts = Arrays.copyOf(firsts, 2 * sets);
      rests = Arrays.copyOf(rests, 2 * sets);
      setCosts = Arrays.copyOf(setCosts, 2 * sets);
      setPayoffs = Arrays.copyOf(setPayoffs, 2 * sets);
      setAtoms = Arrays.copyOf(setAtoms, 2 * sets);
    }
    firsts[sets] = sensor;
    rests[sets] = rest;
    setCosts[sets] = setCosts[rest] + costs.of(sensor);
    setPayoffs[sets] = setPayoffs[rest] + payoff;
    setAtoms[sets] = setAtoms[rest] + atoms[sensor];
    return sets++;
  }
}

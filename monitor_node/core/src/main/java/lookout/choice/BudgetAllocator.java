package lookout.choice;

import java.util.Arrays;

/**
 * Finds the affordable set of sensors that gains the properties most in sum. A property's gain need
 * not be a sum over sensors, so this is no knapsack: a greedy pass over the properties' bundles
 * gives a first answer, and a search improves on it. The search is exhaustive up to about ten
 * sensors, and beyond that stops after a fixed amount of work.
 */
final class BudgetAllocator {
  private static final int SEARCH_WORK = 1_100;
  private static final double NOISE = 1e-12;

  private final Costs costs;
  private final int[][] sensorsOf;

  /** For each sensor, pairs of a property that plans with it and its bit in that one's choices. */
  private final int[][] users;

  /** By property and choice: the gain of the best bundle in that choice. */
  private final double[][] gains;

  private final Prospect[] prospects;
  private final double[] guesses;
  private final int[] choices;
  private final boolean[] chosen;
  private final int[] wanted;
  private int wantedCount;
  private long spent;
  private double bestGain;
  private int searchWork;

  /**
   * @param sensorsOf each property's own sensors
   */
  BudgetAllocator(Costs costs, int[][] sensorsOf, Prospect[] prospects) {
    this.costs = costs;
    this.sensorsOf = sensorsOf;
    this.prospects = prospects;
    users = new int[costs.count()][0];
    gains = new double[sensorsOf.length][];
    for (int property = 0; property < sensorsOf.length; property++) {
      int planned =
          sensorsOf[property].length > SensorMdp.MAX_SENSORS ? 0 : sensorsOf[property].length;
      gains[property] = new double[1 << planned];
      for (int place = 0; place < planned; place++) {
        int[] pairs = users[sensorsOf[property][place]];
        pairs = Arrays.copyOf(pairs, pairs.length + 2);
        pairs[pairs.length - 2] = property;
        pairs[pairs.length - 1] = 1 << place;
        users[sensorsOf[property][place]] = pairs;
      }
    }
    guesses = new double[costs.count()];
    choices = new int[sensorsOf.length];
    chosen = new boolean[costs.count()];
    wanted = new int[costs.count()];
  }

  /**
   * Chooses by the present prospects. A sensor's payoff is its share of the best bundles it is in.
   */
  void clear(double[] weights, StarvationAging aging, boolean[] on, double[] payoffs) {
    price(weights, aging, payoffs);
    wantedCount = 0;
    for (int sensor = 0; sensor < on.length; sensor++) {
      if (payoffs[sensor] > 0) {
        int place = wantedCount++;
        for (; place > 0 && payoffs[wanted[place - 1]] < payoffs[sensor]; place--) {
          wanted[place] = wanted[place - 1];
        }
        wanted[place] = sensor;
      }
    }
    Arrays.fill(chosen, false);
    moveTo(chosen);
    bestGain = fillGreedily();
    System.arraycopy(chosen, 0, on, 0, on.length);
    Arrays.fill(chosen, false);
    moveTo(chosen);
    searchWork = SEARCH_WORK;
    search(0, 0, on);
    moveTo(on);
    // What a large gain left no room to notice in the sum may still fit.
    fillGreedily();
    for (int i = wantedCount - 1; i >= 0; i--) {
      if (chosen[wanted[i]] && flip(wanted[i]) < 0) {
        flip(wanted[i]);
      }
    }
    for (int sensor = 0; sensor < on.length; sensor++) {
      on[sensor] = chosen[sensor] || costs.of(sensor) == 0;
    }
  }

  private void price(double[] weights, StarvationAging aging, double[] payoffs) {
    Arrays.fill(payoffs, 0);
    Arrays.fill(guesses, 0);
    for (int property = 0; property < prospects.length; property++) {
      Prospect prospect = prospects[property];
      int[] own = sensorsOf[property];
      double[] table = gains[property];
      Arrays.fill(table, 0);
      for (int i = 0; i < prospect.bundles.length; i++) {
        double factor = 0;
        for (int rest = prospect.bundles[i]; rest != 0; rest &= rest - 1) {
          factor = Math.max(factor, aging.of(own[Integer.numberOfTrailingZeros(rest)]));
        }
        table[prospect.bundles[i]] = weights[property] * prospect.gains[i] * factor;
      }
      for (int place = 0; place < own.length; place++) {
        double guess = weights[property] * prospect.guesses[place] * aging.of(own[place]);
        guesses[own[place]] += guess;
        payoffs[own[place]] += guess + bestShare(prospect, table, place);
      }
      for (int bit = 1; bit < table.length; bit <<= 1) {
        for (int choice = bit; choice < table.length; choice = (choice + 1) | bit) {
          table[choice] = Math.max(table[choice], table[choice ^ bit]);
        }
      }
    }
  }

  private static double bestShare(Prospect prospect, double[] table, int place) {
    double share = 0;
    for (int bundle : prospect.bundles) {
      if ((bundle >> place & 1) == 1) {
        share = Math.max(share, table[bundle] / Integer.bitCount(bundle));
      }
    }
    return share;
  }

  /** Keeps adding the sensor or bundle that gains most for its cost, and gives the total gained. */
  private double fillGreedily() {
    double total = 0;
    while (true) {
      double bestRate = 0;
      int bestProperty = -1;
      int best = -1;
      for (int i = 0; i < wantedCount; i++) {
        int sensor = wanted[i];
        if (!chosen[sensor] && spent + costs.of(sensor) <= costs.budget()) {
          double rate = flip(sensor) / costs.of(sensor);
          flip(sensor);
          best = rate > bestRate ? sensor : best;
          bestRate = Math.max(rate, bestRate);
        }
      }
      for (int property = 0; property < prospects.length; property++) {
        for (int bundle : prospects[property].bundles) {
          int missing = bundle & ~choices[property];
          double rate = Integer.bitCount(missing) > 1 ? rateOf(property, missing) : 0;
          if (rate > bestRate) {
            bestRate = rate;
            bestProperty = property;
            best = missing;
          }
        }
      }
      if (best < 0) {
        return total;
      }
      total += bestProperty < 0 ? flip(best) : flipAll(bestProperty, best);
    }
  }

  private double rateOf(int property, int missing) {
    long cost = 0;
    for (int rest = missing; rest != 0; rest &= rest - 1) {
      cost += costs.of(sensorsOf[property][Integer.numberOfTrailingZeros(rest)]);
    }
    if (spent + cost > costs.budget()) {
      return 0;
    }
    double gain = flipAll(property, missing);
    flipAll(property, missing);
    return gain / cost;
  }

  private void search(int from, double gain, boolean[] best) {
    if (gain > bestGain * (1 + NOISE)) {
      bestGain = gain;
      System.arraycopy(chosen, 0, best, 0, best.length);
    }
    for (int i = from; i < wantedCount && searchWork > 0; i++) {
      if (spent + costs.of(wanted[i]) <= costs.budget()) {
        searchWork--;
        search(i + 1, gain + flip(wanted[i]), best);
        flip(wanted[i]);
      }
    }
  }

  private void moveTo(boolean[] set) {
    System.arraycopy(set, 0, chosen, 0, chosen.length);
    Arrays.fill(choices, 0);
    spent = 0;
    for (int sensor = 0; sensor < chosen.length; sensor++) {
      if (chosen[sensor]) {
        chosen[sensor] = false;
        flip(sensor);
      }
    }
  }

  private double flipAll(int property, int bits) {
    double gain = 0;
    for (int rest = bits; rest != 0; rest &= rest - 1) {
      gain += flip(sensorsOf[property][Integer.numberOfTrailingZeros(rest)]);
    }
    return gain;
  }

  /** Turns the sensor on or off, and gives the change in the total gain. */
  private double flip(int sensor) {
    chosen[sensor] = !chosen[sensor];
    spent += chosen[sensor] ? costs.of(sensor) : -costs.of(sensor);
    double gain = chosen[sensor] ? guesses[sensor] : -guesses[sensor];
    int[] pairs = users[sensor];
    for (int i = 0; i < pairs.length; i += 2) {
      int before = choices[pairs[i]];
      choices[pairs[i]] = before ^ pairs[i + 1];
      gain += gains[pairs[i]][before ^ pairs[i + 1]] - gains[pairs[i]][before];
    }
    return gain;
  }
}

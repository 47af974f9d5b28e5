package lookout.choice;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import lookout.sensing.Sensor;

/** Costs and the budget as whole numbers of one decimal unit, so that 0.1 and 0.2 fit in 0.3. */
public final class Costs {
  /** Amounts that are multiples of the unit stay exact, as longs and as doubles. */
  private static final int DIGITS = 15;

  private final long[] costs;
  private final long budget;
  private final double unitsPerOne;

  public Costs(List<Sensor> sensors, double budget) {
    BigDecimal total = BigDecimal.ZERO;
    for (Sensor sensor : sensors) {
      total = total.add(BigDecimal.valueOf(sensor.cost()));
    }
    BigDecimal usable = Double.isInfinite(budget) ? total : total.min(BigDecimal.valueOf(budget));
    int scale = Math.min(DIGITS - (usable.precision() - usable.scale()), Double.MAX_EXPONENT / 4);
    // Rounding, where there is any, never lets a set pass the budget.
    BigDecimal units = usable.scaleByPowerOfTen(scale).setScale(0, RoundingMode.FLOOR);
    this.costs = new long[sensors.size()];
    long rounded = 0;
    for (int i = 0; i < costs.length; i++) {
      BigDecimal cost = BigDecimal.valueOf(sensors.get(i).cost()).scaleByPowerOfTen(scale);
      costs[i] = cost.min(units.add(BigDecimal.ONE)).setScale(0, RoundingMode.CEILING).longValue();
      rounded += usable.compareTo(total) == 0 ? costs[i] : 0;
    }
    this.budget = Math.max(units.longValue(), rounded);
    this.unitsPerOne = Math.pow(10, scale);
  }

  public int count() {
    return costs.length;
  }

  public long of(int sensor) {
    return costs[sensor];
  }

  public long budget() {
    return budget;
  }

  /** Whether there is anything to decide about the sensor: it is not free, and can be afforded. */
  public boolean isForSale(int sensor) {
    return costs[sensor] > 0 && costs[sensor] <= budget;
  }

  /** What the sensors that are on cost, in the user's terms. */
  public double total(boolean[] on) {
    long total = 0;
    for (int i = 0; i < costs.length; i++) {
      total += on[i] ? costs[i] : 0;
    }
    return total / unitsPerOne;
  }
}

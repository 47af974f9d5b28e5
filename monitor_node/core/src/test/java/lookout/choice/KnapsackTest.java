package lookout.choice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import lookout.sensing.Sensor;
import org.junit.jupiter.api.Test;

class KnapsackTest {
  @Test
  void findsWhatTryingEverySetFindsTiesIncluded() {
    Random random = new Random(7);
    for (int round = 0; round < 500; round++) {
      int count = 1 + random.nextInt(9);
      int[] tenths = random.ints(count, 1, 8).toArray();
      int[] worth = random.ints(count, 0, 4).toArray();
      int[] atoms = random.ints(count, 1, 3).toArray();
      int budget = random.nextInt(20);
      int best =
          IntStream.range(0, 1 << count)
              .filter(set -> sum(tenths, set) <= budget)
              .filter(set -> members(set, count).allMatch(i -> worth[i] > 0))
              .boxed()
              .max(
                  Comparator.<Integer>comparingInt(set -> sum(worth, set))
                      .thenComparingInt(set -> sum(atoms, set))
                      .thenComparingLong(set -> Integer.toUnsignedLong(Integer.reverse(set))))
              .orElseThrow();
      boolean[] on = solve(inTenths(tenths), budget / 10.0, inTenths(worth), atoms);
      assertThat(IntStream.range(0, count).filter(i -> on[i]).toArray())
          .isEqualTo(members(best, count).toArray());
    }
  }

  @Test
  void aThousandEqualSensorsAreNoHarderThanTen() {
    double[] ones = new double[1000];
    Arrays.fill(ones, 1);
    boolean[] on = solve(ones, 500.5, ones, new int[1000]);
    assertThat(IntStream.range(0, 1000).filter(i -> on[i]).toArray())
        .isEqualTo(IntStream.range(0, 500).toArray());
  }

  @Test
  void aFreeSensorIsOnAndATinyCostIsNotFree() {
    assertThat(solve(new double[] {0, 1e-300}, 0, new double[] {0, 1}, new int[2]))
        .containsExactly(true, false);
    assertThat(solve(new double[] {1e300, 1e-300}, 1e300, new double[] {2, 1}, new int[2]))
        .containsExactly(true, false);
  }

  private static boolean[] solve(double[] costs, double budget, double[] payoffs, int[] atoms) {
    List<Sensor> sensors = new ArrayList<>();
    for (double cost : costs) {
      sensors.add(new Sensor("s", cost, List.of("a"), true));
    }
    boolean[] on = new boolean[costs.length];
    new Knapsack(new Costs(sensors, budget), atoms).solve(payoffs, on);
    return on;
  }

  private static double[] inTenths(int[] tenths) {
    return Arrays.stream(tenths).mapToDouble(value -> value / 10.0).toArray();
  }

  private static IntStream members(int set, int count) {
    return IntStream.range(0, count).filter(i -> ((set >> i) & 1) == 1);
  }

  private static int sum(int[] values, int set) {
    return members(set, values.length).map(i -> values[i]).sum();
  }
}

package lookout.condition;

import static lookout.condition.Conditions.type;
import static lookout.condition.Conditions.value;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import lookout.ltl.Truth;
import lookout.msg.MessageType;
import org.junit.jupiter.api.Test;

/** Checks conditions on seeded random messages against plain Java. */
class RandomConditionsTest {
  private final Random random = new Random(7);

  @Test
  void wholeNumbersAgreeWithBigInteger() {
    MessageType type = type("uint64 u; int64 i; int32 k; uint64[] both");
    for (int round = 0; round < 300; round++) {
      BigInteger u = new BigInteger(50 + random.nextInt(15), random);
      BigInteger i = BigInteger.valueOf(random.nextLong() >> random.nextInt(14));
      BigInteger k = BigInteger.valueOf(random.nextInt());
      BigInteger near = u.flipBit(0);
      Map<String, ?> values = Map.of("u", u, "i", i, "k", k, "both", List.of(u, near));
      Map.of(
              "u - i", u.subtract(i),
              "u * k + i", u.multiply(k).add(i),
              "abs(i) - k * k", i.abs().subtract(k.pow(2)),
              "-max(u, i)", u.max(i).negate(),
              "min(both)", u.min(near),
              "max(both + i)", u.max(near).add(i))
          .forEach(
              (sum, exact) -> {
                BigInteger below = exact.subtract(BigInteger.ONE);
                String bounds = below + " < " + sum + " == " + exact + " < " + sum + " + 1";
                assertThat(value(bounds, type, values)).as(bounds).isEqualTo(Truth.TRUE);
              });
    }
  }

  @Test
  void arraysOfManyBlocksAgreeWithStreams() {
    MessageType type = type("int8 skew; float64[] a; sensor_msgs/ChannelFloat32[] channels");
    for (int round = 0; round < 60; round++) {
      List<Double> a = new ArrayList<>();
      List<Map<String, ?>> channels = new ArrayList<>();
      List<Integer> chosen = new ArrayList<>();
      for (int i = 100 + random.nextInt(400); i > 0; i--) {
        a.add(random.nextInt(8) == 0 ? Double.NaN : random.nextInt(1000));
        String name = "n".repeat(random.nextInt(3));
        List<Integer> values = random.ints(random.nextInt(4), 0, 100).boxed().toList();
        channels.add(Map.of("name", name, "values", values));
        chosen.addAll(name.isEmpty() ? List.of() : values);
      }
      List<Double> finite = a.stream().filter(Double::isFinite).toList();
      int from = random.nextInt(finite.size());
      int pick = random.nextInt(chosen.size());
      List<Double> tail = finite.subList(from, finite.size());
      for (String text :
          List.of(
              "finite(a)[" + from + "] == " + tail.get(0),
              "count(finite(a)["
                  + from
                  + ":] < 500) == "
                  + tail.stream().filter(x -> x < 500).count(),
              "max(a[a < 700]) == "
                  + finite.stream().filter(x -> x < 700).max(Double::compare).get(),
              "mean(a) == " + finite.stream().mapToDouble(x -> x).sum() + " / " + finite.size(),
              "index(finite(a), " + tail.get(0) + ") == " + finite.indexOf(tail.get(0)),
              "len(channels[name != ''].values) == " + chosen.size(),
              "(channels[name != ''].values[*])[" + pick + "] == " + chosen.get(pick))) {
        assertThat(value(text, type, Map.of("a", a, "channels", channels)))
            .as(text)
            .isEqualTo(Truth.TRUE);
      }
    }
  }

  @Test
  void aKnownValueHoldsWhateverTheNansStoodFor() {
    MessageType type = type("geometry_msgs/Point[] p");
    List<String> texts =
        List.of(
            "any(p[x > 0].y > 1 or p[0].z > 1)",
            "all(p[x > 0].y > p[x > 0].z)",
            "count(p[*].x > 0 and p[*].y < 2) == 1",
            "count(p[x > 0 or y > 0].z > 0) <= 1",
            "any(p[*].x[p[*].x > 0] > 1 or p[0].y > 0)",
            "p[x > 0][0].y > 0 or len(p[y > 1][1:]) == 1",
            "p[index(p[*].x, 1)].y > 0");
    int decidedDespiteNan = 0;
    for (int round = 0; round < 200; round++) {
      int[] numbers = random.ints(9, 0, 3).toArray();
      int hidden = random.ints(2, 0, 9).reduce(0, (bits, bit) -> bits | 1 << bit);
      for (String text : texts) {
        Truth partly = value(text, type, points(numbers, hidden));
        if (partly.isKnown()) {
          decidedDespiteNan++;
          assertThat(value(text, type, points(numbers, 0))).as(text).isEqualTo(partly);
        }
      }
    }
    assertThat(decidedDespiteNan).isGreaterThan(400);
  }

  private static Map<String, ?> points(int[] numbers, int hidden) {
    double[] v =
        IntStream.range(0, 9)
            .mapToDouble(i -> (hidden >> i & 1) == 1 ? Double.NaN : numbers[i])
            .toArray();
    return Map.of(
        "p",
        IntStream.of(0, 3, 6)
            .mapToObj(i -> Map.of("x", v[i], "y", v[i + 1], "z", v[i + 2]))
            .toList());
  }
}

package lookout.condition;

import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static lookout.condition.Conditions.message;
import static lookout.condition.Conditions.type;
import static lookout.condition.Conditions.value;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import lookout.cdr.Cdr;
import lookout.cdr.CdrMessage;
import lookout.ltl.Truth;
import lookout.msg.MessageType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditionTest {
  private static final MessageType TYPE =
      type(
          """
          uint8 CUT=2; string HOME="base"; float64 TENTH=0.1; bool yes true; bool no; int8 i -5
          uint8 count 200; float32 f 0.1; float64 d 0.1; float64 nan nan; std_msgs/Empty nothing
          uint64 u 18446744073709551615; int64 big 9007199254740993; float64[] none
          string s base; wstring w h\u00e9; uint8[] cells [0, 2, 1, 2]; float32[] r
          string[] name [wrist, elbow]; float64[] position [1.5, -2]; bool[2] flags [false, true]
          diagnostic_msgs/DiagnosticStatus[] status; trajectory_msgs/JointTrajectoryPoint[] points
          geometry_msgs/Point[] spots
          """);

  private static final Map<String, ?> VALUES =
      Map.of(
          "r",
          List.of(0.3, NaN, POSITIVE_INFINITY, 2.0),
          "status",
          List.of(
              Map.of("name", "motor", "values", List.of(Map.of("key", "temp", "value", "cold"))),
              Map.of(
                  "name",
                  "battery",
                  "level",
                  2,
                  "values",
                  List.of(Map.of("key", "v"), Map.of("key", "temp", "value", "hot")))),
          "points",
          List.of(Map.of("positions", List.of(1, 2)), Map.of("positions", List.of(3))),
          "spots",
          List.of(Map.of("x", 1, "y", 5), Map.of("x", NaN, "y", 9), Map.of("x", -1, "y", 7)));

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          # Precedence
          1 + 2 * 3 == 7 and 8 / 4 / 2 == 1 and 1 - 2 - 3 == -4 and 7 / 2 == 3.5; TRUE
          yes or yes and no; TRUE
          not no and no; FALSE
          ! i == 5 && (no || yes); TRUE
          -i * 2 == 10 and - -i == i and abs(i) == +5; TRUE
          -6 < i < -4; TRUE
          -6 < i < -5; FALSE
          yes == true and no == False and yes + yes == 2 and count == 200; TRUE
          hypot(3, 4) == 5 and hypot(1, 2, 2) == 3 and sqrt(16) == 4 and .5e1 == 0x5; TRUE
          # Three values
          nan < 1; UNKNOWN
          nan != nan; UNKNOWN
          not nan < 1; UNKNOWN
          nan < 1 and no; FALSE
          nan < 1 or yes; TRUE
          nan < 1 or no; UNKNOWN
          sqrt(-1) > 0; UNKNOWN
          hypot(nan, inf) > 0; UNKNOWN
          1 / 0 == inf and r[2] > 1e39 and r[2] == inf; TRUE
          r[4] > 0; UNKNOWN
          r[-5] > 0; UNKNOWN
          r[3 / 2] > 0; UNKNOWN
          r[-1] == 2; TRUE
          # True values
          f == 0.1 and 0.1 == f and f <= 0.1 and -f == -0.1 and min(r) == 0.3; TRUE
          f == d or f == TENTH; FALSE
          d == 0.1 and d == TENTH and min(f, 0.3) == 0.1; TRUE
          u == 18446744073709551615 and u > 18446744073709551614 and u > -1 and u > big; TRUE
          u < 18446744073709551616.0 and u < 1.8446744073709551616e19; TRUE
          big == 9007199254740992 or big == 9007199254740992.0; FALSE
          big > 9007199254740992.5 and big - 9007199254740992 == 1 and -big < 1 - big; TRUE
          big > 9007199254740992 / 1 and i < -4.99999999999999999999; TRUE
          u * u > 0; UNKNOWN
          # Strings
          s == "base" and s == HOME and s != 'bas' and s < "basf" and len(s) == 4; TRUE
          w == "h\u00e9" and len(w) == 2 and name[0] > name[1] and "a\\"" == 'a"'; TRUE
          name[2] != "x"; UNKNOWN
          # Arrays
          any(cells == CUT) and not all(cells == CUT) and count(cells == CUT) == 2; TRUE
          any(flags) and flags[1] and not all(flags); TRUE
          any(none > 0); FALSE
          all(none > 0) and len(none) == 0 and count(none > 0) == 0; TRUE
          min(none) > 0 or max(none) > 0 or mean(none) > 0; UNKNOWN
          min(r[1:2]) > 0; UNKNOWN
          max(r) == inf and max(finite(r)) == 2 and mean(cells) == 1.25; TRUE
          any(r < 1); TRUE
          any(r < 0); UNKNOWN
          all(r > 0); UNKNOWN
          all(r > 1); FALSE
          all(finite(r) > 0) and len(finite(r)) == 2 and count(finite(r)) == 2; TRUE
          finite(r)[1] == 2 and len(finite(r)[1:]) == 1 and (cells * 2)[1] == 4; TRUE
          len(cells[1:99]) == 3 and len(cells[-1:]) == 1 and len(cells[3:1]) == 0; TRUE
          any(cells[0:2] > position); TRUE
          any(cells > position); UNKNOWN
          count(r > 1) >= 2 and count(r > 1) < 4 and 1 < count(r > 1) and count(r > 1) != 2.5; TRUE
          count(r > 1) == 2; UNKNOWN
          count(r > 1) > 2; UNKNOWN
          count(r > 1) == 0; FALSE
          min(r[r > 1]) == 2 and all(position[name == "elbow"] < 0); TRUE
          len(r[r > 1]) == 2; UNKNOWN
          position[index(name, "elbow")] == -2 and index(cells, CUT) == 1; TRUE
          position[index(name, "knee")] < 0; UNKNOWN
          index(r, 2) == 3; UNKNOWN
          len(finite(position + none[0])) == 0; UNKNOWN
          # Messages in arrays
          status[1].name == "battery" and status[-1].values[1].value == "hot"; TRUE
          any(status[*].level >= ERROR) and max(status[*].level) == status.ERROR; TRUE
          any(status[name == "motor"].level >= 2); FALSE
          any(status[name == "gone"].level >= 0); FALSE
          status[name == "battery"][0].level == 2 and count(status[level < CUT]) == 1; TRUE
          all(status[name == "battery"].values[key == "temp"].value == "hot"); TRUE
          all(status[any(values[*].value == "cold")].name == "motor"); TRUE
          len(status[*].values[*]) == 3 and status[index(status[*].name, "battery")].level == 2; TRUE
          max(points[*].positions[0]) == 3 and mean(points[*].positions[*]) == 2; TRUE
          len(points[*].positions[1:]) == 1 and any(points[*].positions[1] == 2); TRUE
          all(points[*].positions[1] == 2); UNKNOWN
          max(points[*].positions[1]) == 2; UNKNOWN
          any(points[5].positions > 0); UNKNOWN
          any(status[5].values[*].key == ""); UNKNOWN
          # An element that a selector can neither keep nor drop
          any(spots[x > 0].y == 5); TRUE
          any(spots[x > 0].y == 9); UNKNOWN
          all(spots[x > 0].y == 5); UNKNOWN
          max(spots[x > 0].y) == 5; UNKNOWN
          spots[x < 0][0].y == 7; UNKNOWN
          count(spots[x > 0].y > 0) >= 1; TRUE
          all(spots[x > 0 and y < 9].y == 5); TRUE
          """)
  void hasTheValue(String text, Truth expected) {
    assertThat(value(text, TYPE, VALUES)).isEqualTo(expected);
  }

  @Test
  void aLidarsNoReturnIsNotAnObstacle() {
    String near = "any(ranges > range_min and ranges < 0.3)";
    Map<List<Double>, Truth> cases =
        Map.of(
            List.of(0.0, 2.0), Truth.FALSE,
            List.of(0.2, 2.0), Truth.TRUE,
            List.of(NaN, 0.2), Truth.TRUE,
            List.of(NaN, 2.0), Truth.UNKNOWN);
    cases.forEach(
        (ranges, expected) ->
            assertThat(
                    value(
                        near, "sensor_msgs/LaserScan", Map.of("range_min", 0.12, "ranges", ranges)))
                .isEqualTo(expected));
  }

  @Test
  void theOrderOfJointsAndOfTransformsDoesNotMatter() {
    List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3));
    for (int seed = 0; seed < 20; seed++) {
      Collections.shuffle(order, new Random(seed));
      List<String> names = order.stream().map(i -> "n" + i).toList();
      Map<String, ?> joints = Map.of("name", names, "position", order);
      assertThat(value("position[index(name, 'n2')] == 2", "sensor_msgs/JointState", joints))
          .isEqualTo(Truth.TRUE);
      List<?> transforms =
          order.stream()
              .map(
                  i ->
                      Map.of(
                          "child_frame_id",
                          "n" + i,
                          "transform",
                          Map.of("translation", Map.of("x", i))))
              .toList();
      String selected = "mean(transforms[child_frame_id == 'n2'].transform.translation.x) == 2";
      assertThat(value(selected, "tf2_msgs/TFMessage", Map.of("transforms", transforms)))
          .isEqualTo(Truth.TRUE);
    }
  }

  @Test
  void aPayloadOfAnotherLayoutIsUnknownEvenIfOnlyItsFirstFieldIsRead() {
    MessageType type = type("bool ok; float32 range");
    CompiledCondition ok = Condition.parse("ok").compile(type);
    CdrMessage message = new CdrMessage(type);
    for (String other : List.of("bool ok true", "bool ok true; float32 range; float32 variance")) {
      assertThat(message.read(ByteBuffer.wrap(Cdr.encode(type(other), Map.of())))).isFalse();
      assertThat(ok.evaluate(message)).isEqualTo(Truth.UNKNOWN);
    }
  }

  @ParameterizedTest
  @CsvSource({"nan > 0, false", "r[9] > 0, true", "min(none) > 0, true"})
  void tellsANanFromAMissingElement(String text, boolean lacked) {
    CompiledCondition condition = Condition.parse(text).compile(TYPE);
    assertThat(condition.evaluate(message(TYPE, VALUES, LITTLE_ENDIAN))).isEqualTo(Truth.UNKNOWN);
    assertThat(condition.lackedElement()).isEqualTo(lacked);
  }

  @Test
  void readingAndEvaluatingAllocateNothing() {
    String text =
        """
        hypot(f, d) < 1 and u - big > 0 and mean(finite(r)) > 0 and w != "x"
        and any(status[name == "battery"].values[*].key == "v") and count(cells > 0) == 3
        and position[index(name, "elbow")] < 0
        """;
    CompiledCondition condition = Condition.parse(text).compile(TYPE);
    CdrMessage message = new CdrMessage(TYPE);
    ByteBuffer payload = ByteBuffer.wrap(Cdr.encode(TYPE, VALUES));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 5; round++) {
      int held = 0;
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 1000; i++) {
        held += message.read(payload) && condition.evaluate(message) == Truth.TRUE ? 1 : 0;
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
      assertThat(held).isEqualTo(1000);
    }
    assertThat(least).isZero();
  }
}

package lookout.rational;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import lookout.engine.Tracker;
import lookout.rational.Vectors.Json;
import lookout.sensing.Policy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VectorsTest {
  @ParameterizedTest
  @ValueSource(strings = {"case_study", "sensors", "verdicts", "bounded", "past"})
  void everyStepMatches(String file) {
    check(file, null);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sensors", "bounded", "past"})
  void everyStepMatchesWithTimersForAllBoundsAndNoCache(String file) {
    check(file, new Tracker.Limits(1 << 20, 1, Tracker.Handover.WHEN_SLOW));
    check(file, new Tracker.Limits(0, 1, Tracker.Handover.WHEN_SLOW));
  }

  @ParameterizedTest
  @ValueSource(strings = {"metric0", "metric1", "metric2", "metric3"})
  void metricsConcludeAsOftenAsTheReference(String policy) {
    for (Json given : Vectors.cases("scheduling.jsonl")) {
      assertThat(concluded(given, policy))
          .isEqualTo(Integer.parseInt(given.get("concluded").get(policy).text()));
    }
  }

  @Test
  void lookaheadConcludesAtLeast620Of900() {
    int total = 0;
    for (Json given : Vectors.cases("scheduling.jsonl")) {
      int concluded = concluded(given, "lookahead");
      assertThat(concluded)
          .isLessThanOrEqualTo(
              Integer.parseInt(given.get("concluded").get("best_possible").text()));
      total += concluded;
    }
    // docs/experiments.md quotes this line.
    System.out.println("lookahead concludes " + total + " of 900");
    assertThat(total).isGreaterThanOrEqualTo(620);
  }

  private static int concluded(Json given, String policy) {
    RationalMonitor monitor =
        Vectors.builder(given.get("spec")).policy(Policy.named(policy)).build();
    Step last = null;
    for (String line : given.get("trace").texts()) {
      last = Vectors.step(monitor, line);
    }
    int concluded = 0;
    for (String property : monitor.properties()) {
      concluded += last.verdict(property).isConclusive() ? 1 : 0;
    }
    return concluded;
  }

  private static void check(String file, Tracker.Limits limits) {
    List<Json> cases = Vectors.cases(file + ".jsonl");
    assertThat(cases).isNotEmpty();
    for (int line = 0; line < cases.size(); line++) {
      Json given = cases.get(line);
      RationalMonitor.Builder builder = Vectors.builder(given.get("spec"));
      builder.limits = limits;
      RationalMonitor monitor = builder.build();
      run(monitor, given, file + " line " + (line + 1));
      monitor.reset();
      monitor.expandAhead();
      run(monitor, given, file + " line " + (line + 1) + ", after a reset,");
    }
  }

  private static void run(RationalMonitor monitor, Json given, String where) {
    List<String> trace = given.get("trace").texts();
    for (int i = 0; i < trace.size(); i++) {
      Json expected = given.get("steps").items().get(i);
      assertThat(monitor.plan().sensorsOn())
          .as("%s step %d", where, i)
          .isEqualTo(expected.get("sensors").texts());
      Step step = Vectors.step(monitor, trace.get(i));
      for (String property : monitor.properties()) {
        assertThat(step.verdict(property).label())
            .as("%s step %d, %s", where, i, property)
            .isEqualTo(expected.get("verdicts").get(property).text());
      }
    }
  }
}

package lookout.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static lookout.results.Outcome.FAILED;
import static lookout.results.Outcome.INCOMPLETE;
import static lookout.results.Outcome.PASSED;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import java.util.Set;
import lookout.fixtures.SampledInput;
import lookout.ltl.Truth;
import lookout.rational.Observation;
import lookout.run.Run;
import lookout.spec.Spec;
import lookout.spec.SpecReader;
import lookout.trace.TraceCheck;
import lookout.trace.TraceFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutcomeTest {
  private static final String TWO_TOPICS =
      "\natoms: {a: {topic: a, when: data > 0, max_age: 250ms}, b: {topic: b, when: data > 0, max_age: never}}\n";

  /** The steps of a trace are parted by slashes. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "ltl: G !a; //; PASSED; All 3 checks held",
        "ltl: G !a; /a/a//a; FAILED; 3 of 5 checks failed, in 2 episodes",
        "ltl: G !a; a?/a; FAILED; step 1, where a = true",
        "ltl: G !a; /a?//; INCOMPLETE; 1 of 4 checks was missed: 'a' was unknown at 1 step",
        "ltl: G !a, min_coverage: 75%; /a?//; PASSED; 1 could not be made",
        "ltl: G !a, min_coverage: 75.1%; /a?//; INCOMPLETE; lower 'min_coverage' from 75.1%",
        "ltl: G !a, min_coverage: 0%; a?/a?; UNTESTED; unknown at every step",
        "ltl: G(a -> b); b/b; UNTESTED; trigger, 'a', was never true",
        "ltl: G(a -> b); a,b/a?,b; PASSED; trigger true at 1 step",
        "ltl: 'G(a -> F[0..50] b)'; a//; UNTESTED; record for longer",
        "ltl: 'G(a -> F[0..50] b)'; a/b/a; PASSED; 1 is still open",
        "ltl: G(a -> F b); a/b/a; INCOMPLETE; no deadline",
        "ltl: G(a -> G b); a,b/b; PASSED; still open",
        "ltl: F a; /; INCOMPLETE; waiting for 'F a', which has no deadline",
        "ltl: F a; a?/a/a?; PASSED; satisfied at step 1",
        "ltl: F a; a?/; INCOMPLETE; Its check was missed",
        "ltl: 'F[0..2min] a'; /; UNTESTED; shorten its bound",
        "ltl: '!a W b'; /; PASSED; as long as the input went on",
        "ltl: 'G[0..60s] a'; a/a; PASSED; as long as the input went on",
        "ltl: F a, on_final: restart; a/a/; PASSED; 2 checks held",
        "ltl: F a, on_final: restart; /; INCOMPLETE; no deadline",
        "ltl: a, on_final: restart; a/a?/a; INCOMPLETE; 1 of 3 checks was missed",
        "ltl: a, on_final: restart; a//a; FAILED; 1 of 3 checks failed",
        "ltl: 'G(a -> X b)', on_final: restart; a/a//; FAILED; 2 of 4 checks failed, in 1 episode"
      })
  void isTheFirstRuleThatApplies(String property, String steps, Outcome outcome, String why)
      throws IOException {
    PropertySummary result =
        check("properties: {p: {" + property + "}}", steps).properties().get(0);
    assertThat(result.outcome()).isEqualTo(outcome);
    assertThat(result.why()).contains(why);
  }

  @Test
  void classicSemanticsDoesNotPassWhatItDidNotSee() throws IOException {
    String spec = "semantics: classic\nproperties: {p: G !a, q: F !a, r: G !b}";
    assertThat(check(spec, "a?/a?").properties())
        .extracting(PropertySummary::outcome)
        .containsExactly(INCOMPLETE, INCOMPLETE, PASSED);
  }

  @Test
  void aPropertyThatIsGivenUpIsIncomplete() throws IOException {
    String spec = "properties: {p: 'G(r -> F[0..300] G[0..100] a & G !b)'}";
    Summary summary = check(spec, "r,a/a/".repeat(100_000));
    assertThat(summary.properties().get(0).outcome()).isEqualTo(INCOMPLETE);
    assertThat(summary.properties().get(0).why()).contains("too large for the engine");
    assertThat(new FailurePolicy(Set.of(), true).fails(summary)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "G b, 1500, PASSED",
    "G b, 2500, INCOMPLETE",
    "'G H[0..1s] b', 1500, PASSED",
    "G H b, 1500, INCOMPLETE",
    "G b & G a, 500, INCOMPLETE"
  })
  void aTopicHasTwoSecondsForItsFirstMessage(String formula, int first, Outcome outcome) {
    SampledInput bag = new SampledInput("properties: {p: '" + formula + "'}" + TWO_TOPICS);
    for (int millis = 0; millis <= 5000; millis += 100) {
      bag.at(millis, "/a", 1);
      if (millis == first) {
        bag.at(millis, "/b", 1);
      }
    }
    assertThat(finish(bag).outcome()).isEqualTo(outcome);
  }

  @Test
  void theStartExcusesNoLaterGap() {
    SampledInput bag = new SampledInput("properties: {p: G(a & b)}" + TWO_TOPICS);
    bag.at(0, "/a", 1).at(200, "/a", 1).at(400, "/a", 1).at(400, "/b", 1).at(800, "/a", 1);
    PropertySummary result = finish(bag);
    assertThat(result.excused()).isEqualTo(3);
    assertThat(result.checks().missed()).isEqualTo(4);
    assertThat(result.outcome()).isEqualTo(INCOMPLETE);
    assertThat(result.why()).contains("'a' was unknown at 1 step", "max_age");
  }

  @ParameterizedTest
  @CsvSource({"240, 1, 0, PASSED", "260, 0, 1, INCOMPLETE"})
  void whatGoesStaleOnlyAfterTheEndStaysOpen(int end, int open, int missed, Outcome outcome) {
    SampledInput bag = new SampledInput("properties: {p: G a}" + TWO_TOPICS);
    PropertySummary result = finish(bag.at(0, "/a", 1).at(end, "/b", 1));
    assertThat(result.checks().open()).isEqualTo(open);
    assertThat(result.checks().missed()).isEqualTo(missed);
    assertThat(result.outcome()).isEqualTo(outcome);
  }

  @Test
  void aCutLeavesOnlyWhatWasDecidedForGood() {
    SampledInput bag = new SampledInput("properties: {p: G a, q: F a, r: G !a}" + TWO_TOPICS);
    bag.at(0, "/a", 1).at(150, "/a", 1).sampler.finishCut("half a chunk");
    assertThat(bag.run.summary().properties())
        .extracting(PropertySummary::outcome)
        .containsExactly(INCOMPLETE, PASSED, FAILED);
    assertThat(bag.run.summary().properties().get(0).why()).contains("half a chunk");
  }

  @ParameterizedTest
  @CsvSource({"G a, INCOMPLETE", "G(!a -> O b), PASSED", "F a, PASSED"})
  void aMessageInTheWarmupThatWouldFailIsCauseForDoubt(String formula, Outcome outcome) {
    SampledInput bag =
        new SampledInput("warmup: 1s\nproperties: {p: '" + formula + "'}" + TWO_TOPICS);
    bag.at(0, "/a", 0).at(100, "/a", 1).at(200, "/b", 1).at(300, "/a", 1);
    if (formula.contains("O b")) {
      bag.at(400, "/a", 0);
    }
    PropertySummary result = finish(bag);
    assertThat(result.outcome()).isEqualTo(outcome);
    assertThat(result.why().contains("data was 0, against 0")).isEqualTo(outcome == INCOMPLETE);
  }

  @Test
  void aResetForgetsNothing() {
    SampledInput bag = new SampledInput("properties: {p: G a, q: F b}" + TWO_TOPICS);
    bag.at(5000, "/a", 1)
        .at(5000, "/b", 0)
        .at(5200, "/a", 0)
        .at(0, "/a", 1)
        .at(0, "/b", 1)
        .at(200, "/a", 0);
    PropertySummary always = finish(bag);
    assertThat(always.episodes())
        .extracting(PropertySummary.ExplainedEpisode::steps)
        .containsExactly("step 1", "step 1 after reset 1");
    assertThat(always.checks().held()).isEqualTo(2);
    assertThat(bag.run.summary().properties().get(1).outcome()).isEqualTo(INCOMPLETE);
  }

  @Test
  void aWarmStepAllocatesNothingHoweverOftenChecksFail() {
    Spec spec =
        SpecReader.parse(
            """
        properties:
          now: {ltl: G !a, on_final: restart}
          soon: G(a -> F[0..3] b)
          late: G(a -> F[0..30] G[0..2] b)
          lone: {ltl: a U b, on_final: restart}
        """);
    Run run = new Run(spec, Spec.Medium.TRACE, List.of());
    Observation observation = run.monitor().newObservation();
    StepContext context = atom -> UnknownReason.UNKNOWN_IN_TRACE;
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    run.begin("trace");
    long least = Long.MAX_VALUE;
    for (int pass = 0; pass < 5; pass++) {
      // The first pass meets every transition, and fills the lists of episodes.
      Random random = new Random(3);
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int step = 0; step < 100_000; step++) {
        observation.set(
            0, random.nextInt(50) == 0 ? Truth.UNKNOWN : Truth.of(random.nextBoolean()));
        observation.set(1, Truth.of(random.nextInt(3) == 0));
        run.step(observation, context);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
    assertThat(run.results().property(0).episodeCount()).isGreaterThan(100_000);
  }

  private static PropertySummary finish(SampledInput bag) {
    bag.finish();
    return bag.run.summary().properties().get(0);
  }

  private static Summary check(String spec, String steps) throws IOException {
    Run run = new Run(SpecReader.parse(spec), Spec.Medium.TRACE, List.of());
    byte[] trace = (steps.replace('/', '\n') + "\n").getBytes(UTF_8);
    TraceCheck.run(run, "trace", new ByteArrayInputStream(trace), TraceFormat.TXT);
    return run.summary();
  }
}

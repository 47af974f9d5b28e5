package lookout.rational;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import lookout.engine.Tracker;
import lookout.engine.Tracker.Handover;
import lookout.ltl.Formula;
import lookout.ltl.Operator;
import lookout.monitor.CheckCounts;
import lookout.monitor.Checks;
import lookout.monitor.Episode;
import lookout.monitor.OnFinal;
import lookout.monitor.Semantics;
import lookout.monitor.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks and episodes, beside a plain monitor that is started at every step. */
class ChecksTest {
  private static final Tracker.Limits PLAIN = Tracker.Limits.of(1 << 24).with(Handover.WHEN_SLOW);

  /** A check's verdict after each step of a trace, from its own. */
  private record Plain(int start, List<Verdict> verdicts) {
    Verdict at(int step) {
      return verdicts.get(step - start);
    }
  }

  @ParameterizedTest
  @EnumSource
  void agreeWithAMonitorStartedAtEveryStep(Semantics semantics) {
    RandomCases cases = new RandomCases(11);
    int compared = 0;
    for (int i = 0; i < 400; i++) {
      int longest = cases.pick(List.of(0, 3, 12));
      Formula body = i % 4 == 0 ? cases.mixed(2, longest) : cases.future(3, longest);
      if (i % 3 == 0) {
        body = Formula.of(Operator.IMPLIES, Formula.atom("d"), body);
      }
      List<String> trace = cases.withGaps(cases.trace(40), i % 2 == 0 ? 0.05 : 0);
      compared += compare(body, semantics, trace) ? 1 : 0;
    }
    assertThat(compared).isGreaterThan(150);
  }

  /** Says whether it was compared in full: a contradiction among future steps may be found late. */
  private static boolean compare(Formula body, Semantics semantics, List<String> trace) {
    List<Plain> plain = plainChecks(body, semantics, trace);
    RationalMonitor monitor =
        checking(Property.of("p", Formula.of(Operator.GLOBALLY, body)), semantics);
    boolean inFull = RandomCases.isUnate(body) || semantics == Semantics.EXACT;
    for (int step = 0; step < trace.size(); step++) {
      Vectors.step(monitor, trace.get(step));
      int now = step;
      List<Verdict> verdicts = plain.stream().limit(step + 1L).map(check -> check.at(now)).toList();
      long held = Collections.frequency(verdicts, Verdict.SATISFIED);
      long failed = Collections.frequency(verdicts, Verdict.VIOLATED);
      long open = Collections.frequency(verdicts, Verdict.UNKNOWN);
      CheckCounts counts = monitor.checks(0).counts();
      String where = "G(" + body + ") on " + trace.subList(0, step + 1);
      assertThat(counts.held()).as(where).isLessThanOrEqualTo(held);
      assertThat(counts.failed()).as(where).isLessThanOrEqualTo(failed);
      if (inFull || semantics == Semantics.KLEENE) {
        List<Episode> episodes = episodes(plain, step);
        assertThat(counts.held()).as(where).isEqualTo(held);
        assertThat(counts.failed()).as(where).isEqualTo(failed);
        assertThat(monitor.checks(0).episodes()).as(where).isEqualTo(episodes);
        assertThat(monitor.checks(0).episodeCount()).as(where).isEqualTo(episodes.size());
      }
      if (inFull) {
        assertThat(counts.open()).as(where).isEqualTo(open);
        assertThat(counts.missed()).as(where).isEqualTo(step + 1 - held - failed - open);
      }
    }
    return inFull;
  }

  private static List<Plain> plainChecks(Formula body, Semantics semantics, List<String> trace) {
    List<Plain> checks = new ArrayList<>();
    RationalMonitor fresh = plain(body, semantics);
    for (int start = 0; start < trace.size(); start++) {
      // Past operators must see the earlier steps, so such a check is put off and not started late.
      List<Verdict> verdicts =
          body.toString().matches(".*[YOHS].*")
              ? RandomCases.verdicts(
                      plain(Formula.parse("X[" + start + "] (" + body + ")"), semantics), trace)
                  .subList(start, trace.size())
              : RandomCases.verdicts(fresh, trace.subList(start, trace.size()));
      checks.add(new Plain(start, verdicts));
    }
    return checks;
  }

  private static List<Episode> episodes(List<Plain> checks, int now) {
    List<Episode> episodes = new ArrayList<>();
    for (Plain check : checks.subList(0, now + 1)) {
      if (check.at(now) == Verdict.VIOLATED) {
        long from = check.start;
        long decided = from + check.verdicts.indexOf(Verdict.VIOLATED);
        if (from > 0 && checks.get(check.start - 1).at(now) == Verdict.VIOLATED) {
          Episode before = episodes.remove(episodes.size() - 1);
          from = before.fromStep();
          decided = Math.min(decided, before.decidedStep());
        }
        episodes.add(new Episode(from, check.start, decided));
      }
    }
    return episodes;
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 50})
  void anEpisodeStartsAtItsTriggerAndIsDecidedAtItsDeadline(int bound) {
    List<String> trace = new ArrayList<>(Collections.nCopies(200, ""));
    List.of(0, 3, 100).forEach(step -> trace.set(step, "r"));
    trace.set(bound + 2, "g");
    Checks checks = after("G(r -> F[0.." + bound + "] g)", trace);
    assertThat(checks.episodes())
        .containsExactly(new Episode(0, 0, bound), new Episode(100, 100, 100 + bound));
    assertThat(checks.counts()).isEqualTo(new CheckCounts(198, 2, 0, 0, 0, 3, true, false));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "G(r -> F g); r/g/r; true; true",
        "G(r -> F g); r/g/; true; false",
        "G(r -> X(!r U g)); /r; false; true",
        "G(r -> F[0..2] g); //; false; false",
        "G(r -> F[0..20] g); r/g/r; true; false",
        "G(r -> g W s); r,g/g; false; false",
        "G(r -> G g); r,g/g; true; false",
        "G(r -> G g); g/g; false; false",
        "G(r -> F G[0..20] g); r/g/g; false; true",
        "F g; /; false; true",
        "F(r & X g); /r; false; true",
        "F G[0..20] g; g/g; false; true",
        "F[0..20] g; /; false; false",
        "F[0..20] G[0..20] g; g/g; false; false",
        "G[0..20] g; g/g; true; false",
        "G[10..20] g; g/g; false; false",
        "!r W g; /; true; false",
        "F r -> (!s U r); /; true; false",
        "G !s & G(r -> F g); r/g; true; false",
        "G !s & G(r -> F g); g/r; false; true",
        "G !s & G(r -> F[0..20] G[0..9] g); /; true; false",
        "G !s & G(r -> F[0..20] G[0..9] g); r/g; false; false"
      })
  void tellWhetherTheyWereTestedAndWhatTheyWaitFor(
      String formula, String steps, boolean tested, boolean awaits) {
    for (Handover handover : Handover.values()) {
      RationalMonitor.Builder builder = RationalMonitor.builder().property("p", formula).checks(10);
      builder.limits = PLAIN.with(handover);
      RationalMonitor monitor = builder.build();
      RandomCases.verdicts(monitor, List.of(steps.split("/", -1)));
      assertThat(monitor.checks(0).counts().tested()).isEqualTo(tested);
      assertThat(monitor.checks(0).counts().awaitsEventuality()).isEqualTo(awaits);
    }
  }

  @Test
  void aPropertyThatRestartsMakesACheckEachTime() {
    Property property =
        Property.of("p", Formula.parse("!r U (r & X g)")).withOnFinal(OnFinal.RESTART);
    RationalMonitor monitor = checking(property, Semantics.KLEENE);
    RandomCases.verdicts(monitor, List.of("r", "g", "", "r", "", "r", "", "r", "g?", "r", "", ""));
    assertThat(monitor.checks(0).counts())
        .isEqualTo(new CheckCounts(1, 3, 1, 1, 0, -1, true, false));
    assertThat(monitor.checks(0).episodes())
        .containsExactly(new Episode(2, 5, 4), new Episode(9, 9, 10));
  }

  @ParameterizedTest
  @ValueSource(strings = {"G !a", "G(a -> F[0..20] b & !a)"})
  void areFailingFromAFailureUntilOneHolds(String formula) {
    assertThat(after(formula, List.of("")).isFailing()).isFalse();
    assertThat(after(formula, List.of("", "a", "a?")).isFailing()).isTrue();
    assertThat(after(formula, List.of("", "a", "a?", "")).isFailing()).isFalse();
  }

  @Test
  void everyEpisodeIsCountedAndTheFirstAreKept() {
    Checks checks =
        after("G !a", IntStream.range(0, 9000).mapToObj(i -> i % 3 == 0 ? "" : "a").toList());
    assertThat(checks.episodeCount()).isEqualTo(3000);
    assertThat(checks.episodes()).hasSize(1000).endsWith(new Episode(2998, 2999, 2998));
  }

  @ParameterizedTest
  @CsvSource({"KLEENE, G(r -> F g)", "EXACT, G(r -> F(g & r))"})
  void tooManyWaitingChecksAreDroppedAndStillWait(Semantics semantics, String formula) {
    RationalMonitor monitor = checking(Property.of("p", Formula.parse(formula)), semantics);
    int requests = semantics == Semantics.EXACT ? 3_000 : 100_000;
    for (int step = 0; step < 2 * requests; step++) {
      monitor.step(step % 2 == 0 ? Set.of("r") : Set.of());
    }
    CheckCounts counts = monitor.checks(0).counts();
    assertThat(counts.dropped()).isPositive();
    assertThat(counts.open()).isEqualTo(requests);
    assertThat(counts.awaitsEventuality()).isTrue();
  }

  @Test
  void aTenMinuteDeadlineAtTenMillisecondsKeepsEveryCheck() {
    List<String> trace =
        IntStream.range(0, 200_000).mapToObj(i -> i % 2 == 0 ? "r" : i == 1 ? "g?" : "").toList();
    Checks checks = after("G(r -> F[0..60000] g)", trace);
    assertThat(checks.counts())
        .isEqualTo(new CheckCounts(100_000, 69_999, 1, 30_000, 0, 100_000, false, false));
    assertThat(checks.episodeCount()).isEqualTo(69_999);
  }

  @Test
  void aMachineWithNoRoomLeavesTheChecksToObservers() {
    RationalMonitor.Builder builder =
        RationalMonitor.builder().property("p", "G(r -> F[0..3] g)").checks(10);
    builder.limits = Tracker.Limits.of(0);
    RationalMonitor monitor = builder.build();
    RandomCases.verdicts(monitor, List.of("r", "g", "r", "", "", "", ""));
    assertThat(monitor.checks(0).episodes()).containsExactly(new Episode(2, 2, 5));
  }

  private static Checks after(String formula, List<String> trace) {
    RationalMonitor monitor = checking(Property.of("p", Formula.parse(formula)), Semantics.KLEENE);
    RandomCases.verdicts(monitor, trace);
    return monitor.checks(0);
  }

  private static RationalMonitor checking(Property property, Semantics semantics) {
    return RationalMonitor.builder()
        .property(property)
        .semantics(semantics)
        .checks(1000)
        .warnings(warning -> {})
        .build();
  }

  private static RationalMonitor plain(Formula formula, Semantics semantics) {
    RationalMonitor.Builder builder =
        RationalMonitor.builder()
            .property(Property.of("p", formula))
            .semantics(semantics)
            .warnings(warning -> {});
    builder.limits = PLAIN;
    return builder.build();
  }
}

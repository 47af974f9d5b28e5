package lookout.rational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lookout.engine.Tracker;
import lookout.ltl.Formula;
import lookout.ltl.Truth;
import lookout.monitor.OnFinal;
import lookout.monitor.Semantics;
import lookout.monitor.Verdict;
import lookout.sensing.Policy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Memory, and formulas at and past the engine's limits. */
class LimitsTest {
  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({"KLEENE, lookahead", "EXACT, lookahead", "KLEENE, metric2", "CLASSIC, metric0"})
  void aWarmStepAllocatesNothing(Semantics semantics, String policy) {
    RationalMonitor.Builder builder =
        RationalMonitor.builder()
            .semantics(semantics)
            .policy(Policy.named(policy))
            .sensor("ab", 1, "a", "b")
            .sensor("cd", 1, "c", "d")
            .budget(1)
            .window(2)
            .checks(0);
    for (String formula :
        List.of(
            "F(a & X c) | G b",
            "G(a -> F[0..60000] c)",
            "G(a -> F[10..20] (e | c))",
            "G(c -> a S[2..1000] d)",
            "G(e -> F[0..300] G[0..100] f)",
            "G(e -> F[0..3] f)",
            "G(a | b | c | d | e | f | g)")) {
      builder.property(Property.of(formula, Formula.parse(formula)).withOnFinal(OnFinal.RESTART));
    }
    RationalMonitor monitor = builder.build();
    Observation observation = monitor.newObservation();
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    // The compiler may allocate on this thread while it swaps code, so take the best of a few.
    for (int pass = 0; pass < 4; pass++) {
      Random random = new Random(9);
      monitor.reset();
      long before = threads.getCurrentThreadAllocatedBytes();
      runAtRandom(monitor, observation, random, 20_000);
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
  }

  @Test
  void aMachineWithoutEndOfStatesStaysWithinItsShare() {
    String formula = joined(24, " & ", i -> "G(r" + i + " -> F g" + i + ")");
    RationalMonitor.Builder builder = monitor(formula, Semantics.KLEENE);
    builder.limits = Tracker.Limits.of(1 << 20);
    RationalMonitor monitor = builder.build();
    Random random = new Random(10);
    runAtRandom(monitor, monitor.newObservation(), random, 1_000);
    long before = heapInUse();
    Step last = runAtRandom(monitor, monitor.newObservation(), random, 10_000);
    assertThat(heapInUse() - before).isLessThan(6 << 20);
    assertThat(last.verdict(0)).isEqualTo(Verdict.UNKNOWN);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aThousandAtomsFitInOneFormula(Semantics semantics) {
    RationalMonitor monitor =
        monitor("G !(" + joined(1_000, " | ", i -> "x" + i) + ")", semantics).build();
    assertThat(monitor.step(Set.of()).verdict(0)).isEqualTo(Verdict.UNKNOWN);
    assertThat(monitor.step(Set.of(), Set.copyOf(monitor.atoms())).verdict(0).isFinal()).isFalse();
    assertThat(monitor.step(Set.of("x777")).verdict(0)).isEqualTo(Verdict.VIOLATED);
    assertThat(warnings).isEmpty();
  }

  @Test
  void aContradictionTooDeepToFindComesLateWithAWarning() {
    RationalMonitor monitor = monitor("F[0..900000] a & G[0..1000000] !a", Semantics.EXACT).build();
    assertThat(monitor.step(Set.of()).verdict(0)).isEqualTo(Verdict.UNKNOWN);
    assertThat(warnings).singleElement().asString().contains("'p'", "may come late");
    assertThat(monitor.step(Set.of("a")).verdict(0)).isEqualTo(Verdict.VIOLATED);
  }

  @Test
  void aStateThatOutgrowsTheEngineIsGivenUpWithAWarning() {
    RationalMonitor monitor =
        monitor("G(r -> (F[0..300] G[0..100] a) & G !b)", Semantics.KLEENE).build();
    Step step;
    boolean requested = true;
    do {
      step = monitor.step(requested ? Set.of("r", "a") : Set.of("a"));
      requested = !requested;
    } while (!step.hasGivenUp(0) && step.index() < 1_000_000);
    assertThat(step.hasGivenUp(0)).isTrue();
    assertThat(step.anyChanged()).isTrue();
    assertThat(monitor.step(Set.of()).verdict(0)).isEqualTo(Verdict.UNKNOWN);
    assertThat(warnings).last().asString().contains("no longer checked");
    monitor.reset();
    assertThat(monitor.step(Set.of()).hasGivenUp(0)).isFalse();
  }

  @ParameterizedTest
  @EnumSource(names = {"KLEENE", "EXACT"})
  void delaysThatAreTiedInPairsStayWithinTheLimits(Semantics semantics) {
    RationalMonitor monitor = monitor("G(a <-> X[100] b)", semantics).build();
    for (int step = 0; step < 300; step++) {
      assertThat(monitor.step(Set.of("b"), Set.of("a")).hasGivenUp(0)).isFalse();
    }
    List<String> trace = new ArrayList<>(Collections.nCopies(200, "a?,b"));
    trace.set(50, "b");
    assertThat(RandomCases.verdicts(monitor, trace).indexOf(Verdict.VIOLATED)).isEqualTo(150);
  }

  @Test
  void aFirstStateThatIsTooLargeIsRefused() {
    String order = joined(40, " | ", i -> "a" + i) + " | ";
    String pairs = joined(40, " | ", i -> "(a" + i + " & b" + i + ")");
    assertThatThrownBy(monitor("X(" + order + "c) & (" + pairs + ")", Semantics.KLEENE)::build)
        .isInstanceOf(PropertyException.class)
        .hasMessageContaining("split it");
  }

  private RationalMonitor.Builder monitor(String formula, Semantics semantics) {
    return RationalMonitor.builder()
        .property("p", formula)
        .semantics(semantics)
        .warnings(warnings::add);
  }

  private static Step runAtRandom(
      RationalMonitor monitor, Observation observation, Random random, int steps) {
    Step last = null;
    for (int step = 0; step < steps; step++) {
      for (int atom = 0; atom < monitor.atoms().size(); atom++) {
        observation.set(atom, Truth.of(random.nextBoolean()));
      }
      last = monitor.step(observation);
    }
    return last;
  }

  private static String joined(int count, String separator, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(separator));
  }

  private static long heapInUse() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}

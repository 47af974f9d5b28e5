package lookout.bench;

import java.util.Random;
import lookout.ltl.Formula;
import lookout.ltl.Truth;
import lookout.monitor.OnFinal;
import lookout.rational.Observation;
import lookout.rational.Property;
import lookout.rational.RationalMonitor;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One warm step of one property, beside a walk over a table written by hand for that property. */
@State(Scope.Thread)
public class StepBenchmark {
  private static final int STEPS = 1024;
  private static final int LETTERS = 4;
  private static final int VIOLATED = 2;

  /** By state (idle, after a, violated) and letter (a is the low bit, b the high one). */
  private final int[] table = {0, 1, 0, 1, 2, 2, 0, 1, 0, 1, 0, 1};

  private final RationalMonitor monitor =
      RationalMonitor.builder()
          .property(Property.of("p", Formula.parse("G(a -> X b)")).withOnFinal(OnFinal.RESTART))
          .build();
  private final Observation[] trace = new Observation[STEPS];
  private final int[] letters = new Random(1).ints(STEPS, 0, LETTERS).toArray();

  /** Makes the same trace in both forms, and checks that both find the same violations. */
  public StepBenchmark() {
    for (int step = 0; step < STEPS; step++) {
      trace[step] = monitor.newObservation();
      trace[step].set(0, Truth.of(letters[step] % 2 == 1));
      trace[step].set(1, Truth.of(letters[step] / 2 == 1));
    }
    int found = Workloads.violations(monitor, trace);
    if (found == 0 || found != walk()) {
      throw new IllegalStateException(found + " violations, but the table finds " + walk());
    }
  }

  /** The library's public step, and the reading of its verdict. */
  @Benchmark
  @OperationsPerInvocation(STEPS)
  public int engine() {
    return Workloads.violations(monitor, trace);
  }

  /** One lookup and one comparison for each step. */
  @Benchmark
  @OperationsPerInvocation(STEPS)
  public int table() {
    return walk();
  }

  private int walk() {
    int violations = 0;
    int state = 0;
    for (int letter : letters) {
      state = table[state * LETTERS + letter];
      violations += state == VIOLATED ? 1 : 0;
    }
    return violations;
  }
}

package lookout.bench;

import java.util.Random;
import lookout.ltl.Formula;
import lookout.monitor.OnFinal;
import lookout.rational.Observation;
import lookout.rational.Property;
import lookout.rational.RationalMonitor;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A step under a short bound and under a long one, on inputs that change at random. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls the set-up.
public class BoundBenchmark {
  /** Too many for the processor to learn the branches by heart. */
  private static final int STEPS = 65_536;

  @Param({"F[0..N] g", "O[0..N] g", "H[0..N] g", "f S[0..N] g"})
  String duty;

  @Param({"5", "60000"})
  String bound;

  private RationalMonitor monitor;
  private Observation[] trace;

  /** Builds the monitor, which is reset after each violation. */
  @Setup
  public void build() {
    Formula formula = Formula.parse("G(r -> " + duty.replace("N", bound) + ")");
    monitor =
        RationalMonitor.builder()
            .property(Property.of("p", formula).withOnFinal(OnFinal.RESTART))
            .build();
    trace = Workloads.trace(monitor, new Random(2), STEPS, 0.3);
  }

  /** Takes the steps. */
  @Benchmark
  @OperationsPerInvocation(STEPS)
  public int step() {
    return Workloads.violations(monitor, trace);
  }
}

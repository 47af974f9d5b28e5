package lookout.bench;

import java.util.List;
import java.util.Random;
import lookout.ltl.Formula;
import lookout.monitor.OnFinal;
import lookout.rational.Observation;
import lookout.rational.Property;
import lookout.rational.RationalMonitor;
import lookout.sensing.Sensor;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Many properties at once. Each is reset after a final verdict, so none falls idle. */
public class ScaleBenchmark {
  /** Too many for the processor to learn even ten properties' branches by heart. */
  private static final int STEPS = 16_384;

  private static final List<String> ATOMS = Workloads.atoms(40);

  /** A monitor that sees everything. */
  @State(Scope.Thread)
  @SuppressWarnings("NullAway.Init") // JMH sets the parameter, and then calls the set-up.
  public static class Seeing {
    @Param({"10", "100", "1000"})
    int properties;

    RationalMonitor monitor;
    Observation[] trace;

    /** Builds it, and works out its transitions, so that only warm steps are timed. */
    @Setup
    public void build() {
      monitor = randomProperties(properties).build();
      trace = Workloads.trace(monitor, new Random(3), STEPS, 0.5);
      for (int pass = 0; pass < 2; pass++) {
        Workloads.violations(monitor, trace);
      }
    }
  }

  /** Fifty properties, and twenty sensors of which lookahead chooses about five at every step. */
  @State(Scope.Thread)
  public static class Choosing {
    final RationalMonitor monitor;
    final Observation[] trace;

    /** Builds it. */
    public Choosing() {
      RationalMonitor.Builder builder = randomProperties(50).budget(10).window(1);
      for (int i = 0; i < ATOMS.size() / 2; i++) {
        builder.sensor(new Sensor("s" + i, 1 + i % 3, ATOMS.subList(2 * i, 2 * i + 2), i % 2 == 0));
      }
      monitor = builder.build();
      trace = Workloads.trace(monitor, new Random(3), STEPS, 0.5);
    }
  }

  /** A step of every property. */
  @Benchmark
  @OperationsPerInvocation(STEPS)
  public int step(Seeing seeing) {
    return Workloads.violations(seeing.monitor, seeing.trace);
  }

  /** A step of every property, and a choice of sensors. */
  @Benchmark
  @OperationsPerInvocation(STEPS)
  public int choice(Choosing choosing) {
    return Workloads.violations(choosing.monitor, choosing.trace);
  }

  /** Ten shapes in turn, over random atoms, so that every size has the same mix. */
  private static RationalMonitor.Builder randomProperties(int count) {
    List<String> shapes =
        List.of(
            "G(%s -> X %s)",
            "F(%s & X %s)",
            "G(%s -> F[0..3] %s)",
            "G(%s -> F[0..100] %s)",
            "%s U %s",
            "G(%s -> %s U %s)",
            "G !(%s & %s & %s)",
            "G %s | G !%s",
            "G(%s -> O[0..50] %s)",
            "F(%s & (%s | %s) & X %s)");
    Random random = new Random(4);
    RationalMonitor.Builder builder = RationalMonitor.builder();
    for (int i = 0; i < count; i++) {
      Object[] atoms =
          random.ints(0, ATOMS.size()).distinct().limit(4).mapToObj(ATOMS::get).toArray();
      Formula formula = Formula.parse(String.format(shapes.get(i % shapes.size()), atoms));
      builder.property(Property.of("p" + i, formula).withOnFinal(OnFinal.RESTART));
    }
    return builder;
  }
}

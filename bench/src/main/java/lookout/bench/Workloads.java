package lookout.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import lookout.ltl.Formula;
import lookout.ltl.Operator;
import lookout.ltl.Truth;
import lookout.monitor.Verdict;
import lookout.rational.Observation;
import lookout.rational.RationalMonitor;

/** Seeded formulas and traces. */
final class Workloads {
  private static final List<Operator> UNARY =
      List.of(Operator.NOT, Operator.NEXT, Operator.FINALLY, Operator.GLOBALLY);
  private static final List<Operator> BINARY =
      List.of(Operator.AND, Operator.OR, Operator.IMPLIES, Operator.UNTIL, Operator.RELEASE);

  private Workloads() {}

  /** A formula with exactly that many of the paper's operators, each kind equally likely. */
  static Formula formula(Random random, int operators, List<String> atoms) {
    if (operators == 0) {
      return Formula.atom(atoms.get(random.nextInt(atoms.size())));
    }
    int kind = random.nextInt(UNARY.size() + BINARY.size());
    if (kind < UNARY.size()) {
      return Formula.of(UNARY.get(kind), formula(random, operators - 1, atoms));
    }
    int left = random.nextInt(operators);
    return Formula.of(
        BINARY.get(kind - UNARY.size()),
        formula(random, left, atoms),
        formula(random, operators - 1 - left, atoms));
  }

  /** Steps in which each atom is true with that chance. */
  static Observation[] trace(RationalMonitor monitor, Random random, int steps, double chance) {
    Observation[] trace = new Observation[steps];
    for (int step = 0; step < steps; step++) {
      trace[step] = monitor.newObservation();
      for (int atom = 0; atom < monitor.atoms().size(); atom++) {
        trace[step].set(atom, Truth.of(random.nextDouble() < chance));
      }
    }
    return trace;
  }

  /** The names a0, a1 and so on. */
  static List<String> atoms(int count) {
    List<String> atoms = new ArrayList<>();
    for (int atom = 0; atom < count; atom++) {
      atoms.add("a" + atom);
    }
    return atoms;
  }

  /** Takes every step, and counts the violations of the first property. */
  static int violations(RationalMonitor monitor, Observation[] trace) {
    int violations = 0;
    for (Observation observation : trace) {
      violations += monitor.step(observation).verdict(0) == Verdict.VIOLATED ? 1 : 0;
    }
    return violations;
  }
}

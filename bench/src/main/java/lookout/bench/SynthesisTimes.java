package lookout.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import lookout.ltl.Formula;
import lookout.monitor.Semantics;
import lookout.rational.MooreMachine;
import lookout.rational.Property;

/** Times the building of minimal machines, once each, in a JVM that has not been warmed up. */
public final class SynthesisTimes {
  private SynthesisTimes() {}

  /**
   * Reads a formula from each line of a file, prints the seconds that each took, and writes the
   * machines beside the file as 0.hoa, 1.hoa and so on.
   */
  public static void main(String[] arguments) throws IOException {
    Path formulas = Path.of(arguments[0]);
    List<MooreMachine> machines = new ArrayList<>();
    for (String line : Files.readAllLines(formulas)) {
      long start = System.nanoTime();
      machines.add(MooreMachine.of(Property.of("p", Formula.parse(line)), Semantics.KLEENE));
      System.out.println((System.nanoTime() - start) / 1e9);
    }
    for (int i = 0; i < machines.size(); i++) {
      Files.writeString(formulas.resolveSibling(i + ".hoa"), machines.get(i).toHoa());
    }
  }
}

package lookout.rational;

import java.util.List;
import java.util.function.Supplier;
import lookout.bdd.TooMuchWork;
import lookout.engine.Alphabet;
import lookout.engine.Exploration;
import lookout.engine.Translation;
import lookout.monitor.Semantics;
import lookout.sensing.Sensor;
import lookout.synthesis.MachineWriter;
import lookout.synthesis.MinimalMachine;
import lookout.synthesis.Vocabulary;

/**
 * The minimal Moore machine of one property: a state's output is the verdict of the step that leads
 * to it. It reads each atom as true, false or unknown, and each outermost past subformula as an
 * atom of its own. Every bound is counted in its states, so a long one makes it large.
 */
public final class MooreMachine {
  private final String name;
  private final MinimalMachine machine;
  private final MachineWriter writer;

  private MooreMachine(Property property, Semantics semantics, List<Sensor> sensors) {
    Translation translation = property.translate();
    Alphabet alphabet = new Alphabet(translation, semantics, sensors);
    name = property.name();
    machine =
        new MinimalMachine(new Exploration(translation, semantics, alphabet), property.onFinal());
    writer = new MachineWriter(name, machine, new Vocabulary(alphabet, semantics, sensors));
  }

  /**
   * Builds the machine in full.
   *
   * @throws PropertyException if it is too large
   */
  public static MooreMachine of(Property property, Semantics semantics) {
    return of(property, semantics, List.of());
  }

  /**
   * Builds the machine in full. Under exact semantics it also reads what these sensors show of
   * their atoms' agreement, where that tells more than the atoms' values.
   *
   * @throws PropertyException if it is too large
   */
  public static MooreMachine of(Property property, Semantics semantics, List<Sensor> sensors) {
    return withinLimits(
        property.name(), () -> new MooreMachine(property, property.under(semantics), sensors));
  }

  /** The number of states. */
  public int size() {
    return machine.size();
  }

  /**
   * The machine as a Graphviz graph.
   *
   * @throws PropertyException if its edges' labels are too long
   */
  public String toDot() {
    return withinLimits(name, writer::dot);
  }

  /**
   * The machine in HOA v1, with each state named by its verdict.
   *
   * @throws PropertyException if its edges' labels are too long
   */
  public String toHoa() {
    return withinLimits(name, writer::hoa);
  }

  private static <T> T withinLimits(String property, Supplier<T> task) {
    try {
      return task.get();
    } catch (TooMuchWork tooLarge) {
      throw new PropertyException(
          property,
          "its machine is too large to write out in full (the limit is "
              + Exploration.MAX_STATES
              + " states before minimising)",
          "split it, or shorten its bounds; monitoring it does not need the whole machine");
    }
  }
}

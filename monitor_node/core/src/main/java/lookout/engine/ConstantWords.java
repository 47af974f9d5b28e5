package lookout.engine;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import lookout.bdd.Bdd;
import lookout.engine.Closure.Kind;
import lookout.engine.Closure.Node;
import lookout.hoa.Automaton;

/**
 * Looks for a model that repeats one letter for ever. Most obligations have one, whatever the
 * bounds.
 */
final class ConstantWords {
  private static final int LARGEST_AUTOMATON = 200;

  private final Obligations obligations;
  private final Map<Integer, int[]> lettersByAutomaton = new HashMap<>();
  private final Map<Integer, Integer> lettersByNode = new HashMap<>();

  ConstantWords(Obligations obligations) {
    this.obligations = obligations;
  }

  boolean satisfy(int obligation) {
    return obligations.bdd.substitute(obligation, this::ofVariable) != Bdd.FALSE;
  }

  private int ofVariable(long variable) {
    int id = Variables.node(variable);
    Node node = obligations.closure.get(id);
    if (node.kind != Kind.AUTOMATON) {
      return letters(id);
    }
    Automaton automaton = obligations.property.automata.get(node.number);
    if (automaton.size() > LARGEST_AUTOMATON) {
      return Bdd.FALSE;
    }
    int[] accepted = lettersByAutomaton.computeIfAbsent(id, absent -> accepted(automaton));
    return accepted[Variables.index(Variables.withoutRun(variable))];
  }

  /**
   * By state, the letters whose repetition is accepted: Emerson and Lei's fixpoint, for all at
   * once.
   */
  private int[] accepted(Automaton automaton) {
    // With no acceptance set, any endless run will do, which one set that no edge misses says.
    long sets = 1;
    for (int state = 0; state < automaton.size(); state++) {
      for (Automaton.Edge edge : automaton.edges(state)) {
        sets |= edge.missedSets();
      }
    }
    int[] accepted = new int[automaton.size()];
    Arrays.fill(accepted, Bdd.TRUE);
    int[] before;
    do {
      before = accepted;
      for (long rest = sets; rest != 0; rest &= rest - 1) {
        accepted = reaching(automaton, Long.lowestOneBit(rest), accepted);
      }
    } while (!Arrays.equals(before, accepted));
    return accepted;
  }

  /** By state, the letters on which a path within {@code kept} leads to an edge of the set. */
  private int[] reaching(Automaton automaton, long set, int[] kept) {
    Bdd bdd = obligations.bdd;
    int[] found = new int[kept.length];
    int[] before;
    do {
      before = found.clone();
      for (int state = 0; state < found.length; state++) {
        for (Automaton.Edge edge : automaton.edges(state)) {
          bdd.spend(1);
          int onward = (edge.missedSets() & set) == 0 ? kept[edge.target()] : found[edge.target()];
          int taken = bdd.and(letters(obligations.property.node(edge.label())), onward);
          found[state] = bdd.or(found[state], bdd.and(kept[state], taken));
        }
      }
    } while (!Arrays.equals(before, found));
    return found;
  }

  /** The letters whose repetition meets the node. */
  private int letters(int id) {
    Integer known = lettersByNode.get(id);
    if (known != null) {
      return known;
    }
    Node node = obligations.closure.get(id);
    int letters =
        switch (node.kind) {
          case CONSTANT -> obligations.of(id);
          case LITERAL -> obligations.presentValue(id);
          case UNTIL, RELEASE -> letters(node.right());
          case AND, OR, WAIT_ALL, WAIT_ANY -> obligations.join(node, this::letters);
          case AUTOMATON -> Bdd.FALSE;
        };
    lettersByNode.put(id, letters);
    return letters;
  }
}

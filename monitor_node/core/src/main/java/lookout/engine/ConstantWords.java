package lookout.engine;

import java.util.HashMap;
import java.util.Map;
import lookout.bdd.Bdd;
import lookout.engine.Closure.Node;

/**
 * Looks for a model that repeats one letter for ever. Most duties have one, whatever the bounds.
 */
final class ConstantWords {
  private final Duties duties;
  private final Map<Integer, Integer> lettersByNode = new HashMap<>();

  ConstantWords(Duties duties) {
    this.duties = duties;
  }

  boolean satisfy(int duty) {
    return duties.bdd.substitute(duty, variable -> letters(Variables.node(variable))) != Bdd.FALSE;
  }

  /** The letters whose repetition meets the node. */
  private int letters(int id) {
    Integer known = lettersByNode.get(id);
    if (known != null) {
      return known;
    }
    Node node = duties.closure.get(id);
    int letters =
        switch (node.kind) {
          case CONSTANT -> duties.of(id);
          case LITERAL -> duties.presentValue(id);
          case UNTIL, RELEASE -> letters(node.right());
          case AND, OR, WAIT_ALL, WAIT_ANY -> duties.join(node, this::letters);
          case AUTOMATON -> Bdd.FALSE;
        };
    lettersByNode.put(id, letters);
    return letters;
  }
}

package lookout.engine;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.LongPredicate;
import lookout.bdd.Bdd;
import lookout.check.Wait;
import lookout.engine.Closure.Kind;
import lookout.engine.Closure.Node;
import lookout.hoa.Automaton;

/** Tells what a state whose verdict is open still waits for. */
final class Waits {
  private Waits() {}

  static Wait of(StateSpace space, State state) {
    Translation property = space.obligations.property;
    Closure closure = property.closure;
    Bdd bdd = space.obligations.bdd;
    int obligation = state.obligations[State.TO_SATISFY];
    bdd.allow(Long.MAX_VALUE / 2);
    if (!property.automata.isEmpty()) {
      Automaton holds = property.automata.get(0);
      return !holdsIf(bdd, obligation, part -> !canIdle(holds, Variables.index(part)))
          ? Wait.EVENTUALITY
          : holdsIf(bdd, obligation, part -> isOnCycle(holds, Variables.index(part), 0))
              ? Wait.NOTHING
              : Wait.DEADLINE;
    }
    boolean hasEventuality = false;
    boolean hasOnlyReleases = true;
    for (long part : bdd.support(obligation)) {
      Node node = closure.get(Variables.node(part));
      hasEventuality |= closure.isEventuality(node);
      hasOnlyReleases &= node.kind == Kind.RELEASE;
    }
    // A goal that has only begun, as the G of F G[0..9] a, has not been reached.
    Shape shape = new Shape(closure, property.root);
    BitSet unbounded = shape.goalsOf(closure::isEventuality);
    if (hasEventuality && !holdsIf(bdd, obligation, part -> !unbounded.get(Variables.node(part)))) {
      return Wait.EVENTUALITY;
    }
    BitSet goals = shape.goalsOf(node -> node.kind == Kind.UNTIL);
    LongPredicate standing =
        part ->
            closure.get(Variables.node(part)).kind == Kind.RELEASE
                && !goals.get(Variables.node(part));
    return hasOnlyReleases || holdsIf(bdd, obligation, standing) ? Wait.NOTHING : Wait.DEADLINE;
  }

  private static boolean holdsIf(Bdd bdd, int obligation, LongPredicate part) {
    int rest = obligation;
    while (rest > Bdd.TRUE) {
      rest = part.test(bdd.top(rest)) ? bdd.high(rest) : bdd.low(rest);
    }
    return rest == Bdd.TRUE;
  }

  /** Whether a run can come back to the state for ever without being accepted. */
  private static boolean canIdle(Automaton automaton, int state) {
    long sets = 0;
    for (Automaton.Edge edge : automaton.edges(state)) {
      sets |= edge.missedSets();
    }
    while (sets != 0 && !isOnCycle(automaton, state, Long.lowestOneBit(sets))) {
      sets &= sets - 1;
    }
    return sets != 0;
  }

  /** Whether the state lies on a cycle all of whose edges miss these acceptance sets. */
  private static boolean isOnCycle(Automaton automaton, int state, long missed) {
    BitSet reached = new BitSet();
    Deque<Integer> next = new ArrayDeque<>(List.of(state));
    while (!next.isEmpty() && !reached.get(state)) {
      for (Automaton.Edge edge : automaton.edges(next.pop())) {
        if ((edge.missedSets() & missed) == missed && !reached.get(edge.target())) {
          reached.set(edge.target());
          next.push(edge.target());
        }
      }
    }
    return reached.get(state);
  }
}

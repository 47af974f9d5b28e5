package lookout.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lookout.check.Wait;
import lookout.engine.Closure.Node;
import lookout.observer.Observer;
import lookout.observer.Observer.Kind;
import lookout.observer.ObserverNetwork;
import lookout.past.Signals;

/** A node of a closure as a network of observers, fed from a step's signals. */
final class NodeObserver {
  final ObserverNetwork network;

  private record Temporal(Observer observer, Wait goalOf, Wait waitsFor) {}

  private final Closure closure;
  private Map<Integer, Observer> made = new HashMap<>();
  private final List<Temporal> temporal = new ArrayList<>();
  private final List<Integer> inputNodes = new ArrayList<>();
  private final List<Observer> inputList = new ArrayList<>();
  private final Observer[] inputs;
  private final int[] signalOf;

  /** For each input, a bit for each value of its signal that establishes it. */
  private final int[] accepted;

  /**
   * @param lenient whether an unknown input establishes both of its literals, or neither
   */
  NodeObserver(
      Closure closure,
      int root,
      int[] signals,
      boolean everyStep,
      boolean lenient,
      ObserverNetwork.Output output) {
    this.closure = closure;
    network = new ObserverNetwork(output);
    network.setRoot(observe(root, Wait.NOTHING), everyStep);
    made = Map.of();
    inputs = inputList.toArray(new Observer[0]);
    signalOf = new int[inputs.length];
    accepted = new int[inputs.length];
    for (int i = 0; i < inputs.length; i++) {
      int id = inputNodes.get(i);
      signalOf[i] = id == Closure.TRUE ? 0 : signals[closure.get(id).number];
      accepted[i] = id == Closure.TRUE ? -1 : 1 << (~id & 1) | (lenient ? 1 << Signals.UNKNOWN : 0);
    }
  }

  void step(long[] signals, long oldest, long now) {
    network.advance(oldest, now);
    for (int i = 0; i < inputs.length; i++) {
      if ((accepted[i] >> Signals.get(signals, signalOf[i]) & 1) != 0) {
        inputs[i].establish(now, now);
      }
    }
  }

  /** Takes as met whatever lacks only later steps, and waits for no more than that. */
  void presume(Wait allowed, long now) {
    for (Temporal each : temporal) {
      if (each.goalOf.compareTo(allowed) <= 0 && each.waitsFor.compareTo(allowed) <= 0) {
        each.observer.presume(now);
      }
    }
  }

  /**
   * @param goalOf the strongest kind of until in whose goal the node lies
   */
  @SuppressWarnings("EnumOrdinal") // The key never leaves this map.
  private Observer observe(int id, Wait goalOf) {
    int key =
        id * Wait.values().length + (closure.get(id).operands.length == 0 ? 0 : goalOf.ordinal());
    Observer observer = made.get(key);
    if (observer == null) {
      observer = make(id, closure.get(id), goalOf);
      made.put(key, observer);
    }
    return observer;
  }

  private Observer make(int id, Node node, Wait goalOf) {
    if (node.operands.length == 0) {
      Observer input = network.input();
      if (id != Closure.FALSE) {
        inputNodes.add(id);
        inputList.add(input);
      }
      return input;
    }
    if (!node.isTemporal()) {
      Kind kind = node.kind == Closure.Kind.AND ? Kind.AND : Kind.OR;
      return chain(kind, node.operands, 0, node.operands.length, goalOf);
    }
    long bound = node.isBounded() ? node.number : Observer.ENDLESS;
    return node.isWait()
        ? delay(node, bound, goalOf)
        : node.kind == Closure.Kind.UNTIL
            ? until(node, bound, goalOf)
            : release(node, bound, goalOf);
  }

  /** Balanced, so that a long chain needs no deep stack. */
  private Observer chain(Kind kind, int[] operands, int from, int to, Wait goalOf) {
    int middle = (from + to) >>> 1;
    return middle == from
        ? observe(operands[from], goalOf)
        : join(
            kind,
            chain(kind, operands, from, middle, goalOf),
            chain(kind, operands, middle, to, goalOf));
  }

  private Observer until(Node node, long bound, Wait goalOf) {
    Wait wait = node.isBounded() ? Wait.DEADLINE : Wait.EVENTUALITY;
    Observer goal = observe(node.right(), wait.compareTo(goalOf) > 0 ? wait : goalOf);
    Observer until =
        node.left() == Closure.TRUE
            ? network.operator(Kind.EVENTUALLY, goal, goal, 0, bound)
            : network.operator(Kind.UNTIL, observe(node.left(), goalOf), goal, 0, bound);
    return note(until, goalOf, wait);
  }

  /** {@code l R r} is {@code G r | r U (l & r)}. */
  private Observer release(Node node, long bound, Wait goalOf) {
    Observer right = observe(node.right(), goalOf);
    Observer always = always(right, bound, goalOf);
    if (node.left() == Closure.FALSE) {
      return always;
    }
    Observer both = join(Kind.AND, observe(node.left(), goalOf), right);
    return join(Kind.OR, always, network.operator(Kind.UNTIL, right, both, 0, bound));
  }

  private Observer delay(Node node, long steps, Wait goalOf) {
    boolean all = node.kind == Closure.Kind.WAIT_ALL;
    Observer meanwhile = null;
    if (node.left() > Closure.TRUE) {
      Observer left = observe(node.left(), goalOf);
      meanwhile = all ? always(left, steps - 1, goalOf) : eventually(left, steps - 1, goalOf);
      if (node.right() <= Closure.TRUE) {
        return meanwhile;
      }
    }
    Observer right = observe(node.right(), goalOf);
    Observer due = network.operator(Kind.EVENTUALLY, right, right, steps, steps);
    note(due, goalOf, closure.isEventuality(node) ? Wait.EVENTUALITY : Wait.DEADLINE);
    return meanwhile == null ? due : join(all ? Kind.AND : Kind.OR, meanwhile, due);
  }

  private Observer eventually(Observer operand, long bound, Wait goalOf) {
    Observer window = network.operator(Kind.EVENTUALLY, operand, operand, 0, bound);
    return note(window, goalOf, Wait.DEADLINE);
  }

  private Observer always(Observer operand, long bound, Wait goalOf) {
    return note(network.operator(Kind.ALWAYS, operand, operand, 0, bound), goalOf, Wait.NOTHING);
  }

  private Observer join(Kind kind, Observer left, Observer right) {
    return network.operator(kind, left, right, 0, 0);
  }

  private Observer note(Observer observer, Wait goalOf, Wait waitsFor) {
    temporal.add(new Temporal(observer, goalOf, waitsFor));
    return observer;
  }
}

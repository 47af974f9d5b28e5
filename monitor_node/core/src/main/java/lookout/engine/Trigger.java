package lookout.engine;

import lookout.check.Tally;
import lookout.engine.Closure.Node;
import lookout.past.Signals;

/** The t of a check {@code t -> f}, in Kleene's logic. A check of another form has none. */
final class Trigger {
  private final Closure closure;
  private final int[] signals;
  private final int root;

  Trigger(Translation check, int[] signals) {
    this.closure = check.closure;
    this.signals = signals;
    this.root = check.trigger();
  }

  /** {@link Tally#TRIGGERED} if it is true in this step, and else 0. */
  int bit(long[] words) {
    return root != Translation.NO_TRIGGER && holds(root, words) ? Tally.TRIGGERED : 0;
  }

  private boolean holds(int id, long[] words) {
    Node node = closure.get(id);
    if (node.kind == Closure.Kind.LITERAL) {
      return Signals.get(words, signals[node.number]) == (~id & 1);
    }
    boolean all = node.kind == Closure.Kind.AND || id == Closure.TRUE;
    for (int operand : node.operands) {
      if (holds(operand, words) != all) {
        return !all;
      }
    }
    return all;
  }
}

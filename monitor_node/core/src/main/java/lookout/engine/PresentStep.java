package lookout.engine;

import lookout.check.Tally;
import lookout.engine.Closure.Node;
import lookout.past.Signals;

/** What one step alone establishes of a check, in Kleene's logic. */
final class PresentStep {
  private final Closure closure;
  private final int[] signals;
  private final int root;
  private final int trigger;

  PresentStep(Translation check, int[] signals) {
    this.closure = check.closure;
    this.signals = signals;
    this.root = check.root;
    this.trigger = check.trigger();
  }

  /** {@link Tally#TRIGGERED} if the check is {@code t -> f} and t is true, and else 0. */
  int triggerBit(long[] words) {
    return trigger != Translation.NO_TRIGGER && holds(trigger, words) ? Tally.TRIGGERED : 0;
  }

  /** Whether the check is seen to hold at once. It may do so even if this does not tell. */
  boolean holdsAtOnce(long[] words) {
    return holds(root, words);
  }

  private boolean holds(int id, long[] words) {
    Node node = closure.get(id);
    if (node.kind == Closure.Kind.LITERAL) {
      return Signals.get(words, signals[node.number]) == (~id & 1);
    }
    if (node.isTemporal()) {
      return node.kind == Closure.Kind.UNTIL && holds(node.right(), words);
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

package lookout.condition;

import java.util.ArrayList;
import java.util.List;
import lookout.cdr.CdrMessage;
import lookout.ltl.Truth;
import lookout.msg.MessageType;

/** A condition ready to be evaluated on messages of one type. One thread owns it. */
public final class CompiledCondition {
  private final MessageType type;
  private final Values root;
  private final Evaluation evaluation;

  CompiledCondition(MessageType type, Values root) {
    this.type = type;
    this.root = root;
    this.evaluation = new Evaluation(new CdrMessage(type));
  }

  /**
   * Evaluates the condition on the payload that the view last read, without allocating. It is
   * unknown if that payload was refused.
   *
   * @param message a view made for the very type that this was compiled for
   */
  public Truth evaluate(CdrMessage message) {
    if (message.type() != type) {
      throw new IllegalArgumentException(
          "compiled for " + type + ", not for this definition of " + message.type());
    }
    evaluation.start(message);
    double value = message.isValid() ? root.single(evaluation) : Double.NaN;
    return Double.isNaN(value) ? Truth.UNKNOWN : Truth.of(value != 0);
  }

  /** The comparisons that gave the last evaluation its result, if that was known. */
  public List<Measurement> measurements() {
    List<Measurement> measurements = new ArrayList<>();
    root.explain(0, measurements);
    return measurements;
  }

  /**
   * Whether the last evaluation asked for an element that was not there: an index past the end, a
   * name not found, or the minimum of nothing. If not, an unknown result was due to a NaN.
   */
  public boolean lackedElement() {
    return evaluation.misses() > 0;
  }
}

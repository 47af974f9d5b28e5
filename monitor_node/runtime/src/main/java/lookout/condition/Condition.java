package lookout.condition;

import lookout.msg.MessageType;

/** A condition whose syntax is right, not yet tied to a message type. Immutable. */
public final class Condition {
  private final String text;
  private final Expression expression;

  private Condition(String text, Expression expression) {
    this.text = text;
    this.expression = expression;
  }

  /**
   * Reads a condition.
   *
   * @throws ConditionException if the syntax is wrong, or the text passes a limit
   */
  public static Condition parse(String text) {
    return new Condition(text, Parser.parse(text));
  }

  /** The condition as it was written. */
  public String text() {
    return text;
  }

  /**
   * Resolves the condition's names in a type. Each call gives an evaluator of its own.
   *
   * @throws ConditionException if the type lacks a path, or a value is of the wrong kind
   */
  public CompiledCondition compile(MessageType type) {
    return new CompiledCondition(type, new Compiler(text, type).condition(expression));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Condition that && text.equals(that.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }
}

package lookout.condition;

import java.util.List;
import lookout.condition.Kind.Numeric;

/** Operators on one number or truth value. */
final class Unary extends Values.Mapped {
  enum Operator {
    NOT,
    NEGATE,
    ABS,
    SQRT
  }

  private final Operator operator;

  Unary(Operator operator, Values operand) {
    super(resultOf(operator, operand.kind), operand);
    this.operator = operator;
  }

  private static Kind resultOf(Operator operator, Kind operand) {
    return switch (operator) {
      case NOT -> Numeric.TRUTH;
      case SQRT -> Numeric.FLOAT64;
      case NEGATE, ABS -> operand == Numeric.TRUTH ? Numeric.SMALL_INTEGER : operand;
    };
  }

  @Override
  void explain(int slot, List<Measurement> into) {
    operand.explain(slot, into);
  }

  @Override
  void map(Evaluation e, int count) {
    for (int i = 0; i < count; i++) {
      double value = operand.block[i];
      block[i] =
          switch (operator) {
            case NOT -> 1 - value;
            case NEGATE -> 0 - value;
            case ABS -> Math.abs(value);
            case SQRT -> Math.sqrt(value);
          };
      if (wide) {
        residues[i] = block[i] == value ? operand.residues[i] : -operand.residues[i];
      }
    }
  }
}

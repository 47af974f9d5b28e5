package lookout.condition;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import lookout.cdr.Cdr;
import lookout.cdr.CdrMessage;
import lookout.ltl.Truth;
import lookout.msg.Definitions;
import lookout.msg.MessageType;

/** Evaluates conditions for the tests. */
final class Conditions {
  private Conditions() {}

  /** A type from its lines, parted by semicolons. */
  static MessageType type(String members) {
    return Definitions.builtIn().with("p/T", members.replace(';', '\n')).get("p/T");
  }

  static CdrMessage message(MessageType type, Map<String, ?> values, ByteOrder order) {
    CdrMessage message = new CdrMessage(type);
    assertThat(message.read(ByteBuffer.wrap(Cdr.encode(type, values, order)))).isTrue();
    return message;
  }

  /** The value, which must be the same in both byte orders and whatever was evaluated before. */
  static Truth value(String text, MessageType type, Map<String, ?> values) {
    CompiledCondition condition = Condition.parse(text).compile(type);
    Truth truth = condition.evaluate(message(type, values, ByteOrder.LITTLE_ENDIAN));
    condition.evaluate(message(type, Map.of(), ByteOrder.LITTLE_ENDIAN));
    assertThat(condition.evaluate(message(type, values, ByteOrder.BIG_ENDIAN)))
        .as(text)
        .isEqualTo(truth);
    return truth;
  }

  static Truth value(String text, String typeName, Map<String, ?> values) {
    return value(text, Definitions.builtIn().get(typeName), values);
  }
}

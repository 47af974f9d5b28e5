package lookout.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static lookout.fuzz.Target.require;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import lookout.cdr.CdrMessage;
import lookout.condition.CompiledCondition;
import lookout.condition.Condition;
import lookout.condition.ConditionException;
import lookout.ltl.Truth;

/**
 * A condition is refused at a column within it, or has a value that depends neither on the byte
 * order nor on the messages that came before.
 */
final class ConditionTarget implements Target {
  /** Enough to need a second block. */
  private static final int RANGES = 131;

  private final List<byte[]> little = Samples.payloads(ByteOrder.LITTLE_ENDIAN, RANGES);
  private final List<byte[]> big = Samples.payloads(ByteOrder.BIG_ENDIAN, RANGES);
  private final CdrMessage message = new CdrMessage(Samples.TYPE);

  @Override
  public List<byte[]> seeds() {
    return Target.texts(Samples.CONDITIONS.toArray(String[]::new));
  }

  @Override
  public void test(byte[] input) {
    String text = new String(input, UTF_8);
    CompiledCondition condition;
    try {
      condition = Condition.parse(text).compile(Samples.TYPE);
    } catch (ConditionException e) {
      require(e.column() >= 1 && e.column() <= text.length() + 1, "the column is in the text");
      require(!e.hint().isBlank(), "a refusal has a hint");
      return;
    }
    require(values(condition, little).equals(values(condition, big)), "the value repeats");
  }

  private List<Truth> values(CompiledCondition condition, List<byte[]> payloads) {
    return payloads.stream()
        .map(
            payload -> {
              require(message.read(ByteBuffer.wrap(payload)), "the sample is valid");
              return condition.evaluate(message);
            })
        .toList();
  }
}

package lookout.fuzz;

import static lookout.fuzz.Target.require;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lookout.cdr.Cdr;
import lookout.cdr.CdrMessage;
import lookout.condition.CompiledCondition;
import lookout.condition.Condition;
import lookout.ltl.Truth;

/** A payload is refused with a reason, or can be read in every way and written back. */
final class CdrTarget implements Target {
  private final CdrMessage message = new CdrMessage(Samples.TYPE);
  private final List<CompiledCondition> conditions =
      Samples.CONDITIONS.stream().map(text -> Condition.parse(text).compile(Samples.TYPE)).toList();

  @Override
  public List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>(Samples.payloads(ByteOrder.LITTLE_ENDIAN, 5));
    seeds.addAll(Samples.payloads(ByteOrder.BIG_ENDIAN, 5));
    return seeds;
  }

  @Override
  public void test(byte[] input) {
    boolean valid = message.read(ByteBuffer.wrap(input));
    require(valid == message.problem().isEmpty(), "a refusal, and only that, has a reason");
    for (CompiledCondition condition : conditions) {
      Truth value = condition.evaluate(message);
      require(valid || value == Truth.UNKNOWN, "what cannot be read is unknown");
    }
    if (valid) {
      Map<String, Object> values = Cdr.decode(Samples.TYPE, ByteBuffer.wrap(input));
      // Bytes that are no text decode to replacement characters, which may pass a string's bound.
      if (values.toString().indexOf('\ufffd') < 0) {
        ByteBuffer again = ByteBuffer.wrap(Cdr.encode(Samples.TYPE, values, ByteOrder.BIG_ENDIAN));
        require(Cdr.decode(Samples.TYPE, again).equals(values), "it is written back the same");
      }
    }
  }
}

package lookout.rcljava;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import lookout.bus.Bus;
import lookout.bus.BusContract;
import lookout.bus.BusException;
import lookout.bus.MissingTypeException;
import lookout.bus.Qos;
import lookout.cdr.Cdr;
import lookout.msg.Definitions;
import lookout.msg.MessageType;
import lookout.rcl.Buses;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("ros")
class RcljavaBusTest extends BusContract {
  @Override
  protected Bus open(String nodeName, List<String> rosArgs) {
    // rcljava's nodes share one DDS participant, which allows a topic only one type.
    return Buses.open(nodeName.equals("stranger") ? "rcl" : "rcljava", nodeName, rosArgs);
  }

  @Override
  protected boolean knowsAges() {
    return false;
  }

  @ParameterizedTest
  @CsvSource({"UInt8,255", "UInt16,65535", "UInt32,4294967295", "UInt64,18446744073709551615"})
  void givesUnsignedFieldsTheirTrueValues(String name, BigInteger value) {
    MessageType type = Definitions.builtIn().get("std_msgs/msg/" + name);
    StringBuilder got = new StringBuilder();
    monitor.subscribe("a", type.name(), d -> got.append(Cdr.decode(type, d.payload()).get("data")));

    node("stranger")
        .advertise("a", type.name(), Qos.LATCHED)
        .publish(ByteBuffer.wrap(Cdr.encode(type, Map.of("data", value))));
    spinUntil(() -> !got.isEmpty());

    assertThat(got).hasToString(value.toString());
  }

  @Test
  void namesATypeThatHasNoJavaClass() {
    MessageType type =
        Definitions.builtIn().with("plain_msgs/msg/Thing", "int32 a").get("plain_msgs/msg/Thing");

    assertThatThrownBy(() -> new MessageClass(type))
        .isInstanceOf(MissingTypeException.class)
        .hasMessageContainingAll("plain_msgs.msg.Thing", "leave out --client rcljava");
  }

  @Test
  void refusesAnEnclaveThatItCouldNotHonour() {
    assertThatThrownBy(() -> node("n", "--enclave", "/zone"))
        .isInstanceOf(BusException.class)
        .hasMessageContaining("--enclave");
  }
}

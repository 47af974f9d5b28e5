package lookout.rcl;

import static lookout.bus.Inbox.TYPE;
import static lookout.bus.Inbox.int32;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import lookout.bus.Bus;
import lookout.bus.BusContract;
import lookout.bus.BusException;
import lookout.bus.MissingTypeException;
import lookout.bus.Publisher;
import lookout.bus.Qos;
import lookout.bus.RosArguments;
import lookout.bus.Subscription;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("ros")
class RclBusTest extends BusContract {
  @Override
  protected Bus open(String nodeName, List<String> rosArgs) {
    return Buses.open("rcl", nodeName, rosArgs);
  }

  @ParameterizedTest
  @CsvSource({
    "no_such_msgs/msg/Thing, no package no_such_msgs",
    "std_msgs/msg/Thing, has no type std_msgs/msg/Thing",
    "../x/msg/Thing, write it as pkg/msg/Type"
  })
  void namesAMissingType(String type, String complaint) {
    assertThatThrownBy(() -> monitor.advertise("a", type, Qos.DEFAULT))
        .isInstanceOf(MissingTypeException.class)
        .hasMessageContaining(complaint);
  }

  @Test
  void leavesLoggingAndSecurityArgumentsToRcl() {
    assertThat(node("n", "--log-level", "warn", "-e", "/zone").nodeName()).endsWith("/n");
    assertThatThrownBy(() -> node("n", "--log-level", "loud"))
        .isInstanceOf(BusException.class)
        .hasMessageContaining("loud");
  }

  @Test
  void readsTheLossCountThatMiddlewareWithoutSequenceNumbersGives() {
    try (RclClient client = new RclClient(RosArguments.parse("n", List.of()))) {
      RclReader reader =
          new RclReader(client, "/a", RosLibraries.typeSupport(TYPE), RELIABLE, true);
      client.result.setLong(0, 99);

      assertThat(reader.lostCount()).isZero();
      reader.free();
    }
  }

  @Test
  void allocatesNothingForAMessage() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Publisher publisher = robot.advertise("a", TYPE, RELIABLE);
    monitor.subscribe("a", TYPE, inbox);
    sendUntilReceived(publisher, 1);
    int[] count = {0};
    Bus quiet = node("quiet");
    quiet.subscribe("a", TYPE, delivery -> count[0]++);
    ByteBuffer message = ByteBuffer.wrap(int32(1));
    long least = Long.MAX_VALUE;

    // Reading the graph allocates, a few times a second, and so does code that is not compiled yet.
    for (int round = 0; round < 2000 && least > 0; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int target = count[0] + 100; count[0] < target; ) {
        publisher.publish(message);
        quiet.spinOnce(10 * MILLISECOND);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }

    assertThat(least).as("bytes allocated for 100 messages").isZero();
  }

  @Test
  void keepsThreadsAndDescriptorsFlatOverManySwitches() throws IOException {
    Publisher publisher = robot.advertise("a", TYPE, Qos.SENSOR_DATA);
    switchOnAndOff(publisher, 20);
    long threads = entries("/proc/self/task");
    long descriptors = entries("/proc/self/fd");

    switchOnAndOff(publisher, 300);

    // The JVM starts and ends a few threads of its own.
    assertThat(entries("/proc/self/task")).isLessThan(threads + 10);
    assertThat(entries("/proc/self/fd")).isLessThan(descriptors + 10);
  }

  @SuppressWarnings("try")
  private void switchOnAndOff(Publisher publisher, int times) {
    for (int i = 0; i < times; i++) {
      inbox.events.clear();
      try (Subscription unused = monitor.subscribe("a", TYPE, inbox)) {
        sendUntilReceived(publisher, 1);
      }
    }
  }

  private static long entries(String folder) throws IOException {
    try (Stream<Path> entries = Files.list(Path.of(folder))) {
      return entries.count();
    }
  }
}

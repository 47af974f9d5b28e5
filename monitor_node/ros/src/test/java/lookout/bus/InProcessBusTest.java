package lookout.bus;

import static lookout.bus.Inbox.TYPE;
import static lookout.bus.Inbox.int32;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class InProcessBusTest extends BusContract {
  private final InProcessNetwork network = new InProcessNetwork();

  @Override
  protected Bus open(String nodeName, List<String> rosArgs) {
    return network.join(nodeName, rosArgs);
  }

  @Override
  protected void letPass(long nanos) {
    network.advanceTo(network.now() + nanos);
  }

  @Test
  void deliversMessagesOfOneInstantInTheOrderOfSending() {
    Publisher a = robot.advertise("a", TYPE, RELIABLE);
    Publisher b = robot.advertise("b", TYPE, RELIABLE);
    monitor.subscribe("a", TYPE, inbox);
    monitor.subscribe("b", TYPE, inbox);

    b.publish(int32(1));
    a.publish(int32(2));
    b.publish(int32(3));
    monitor.spinOnce(0);

    assertThat(inbox.events).containsExactly(1, 2, 3);
  }

  @Test
  void countsAGapExactlyAndTellsItBeforeWhatFollows() {
    Publisher publisher = robot.advertise("a", TYPE, RELIABLE);
    Subscription subscription = monitor.subscribe("a", TYPE, inbox);
    sendUntilReceived(publisher, 0);

    for (int i = 1; i <= Feed.DEPTH + 3; i++) {
      publisher.publish(int32(i));
    }
    monitor.spinOnce(0);

    assertThat(inbox.events).startsWith(0, "lost 3", 4).hasSize(Feed.DEPTH + 2);
    assertThat(subscription.lostCount()).isEqualTo(3);
  }

  @Test
  void ownsUpToAPublisherThatItDidNotMatchAtFirst() {
    robot.advertise("a", TYPE, RELIABLE);
    monitor.subscribe("a", TYPE, inbox);
    Publisher driver = robot.advertise("a", TYPE, Qos.SENSOR_DATA);

    driver.publish(int32(1));
    monitor.spinOnce(0);
    driver.publish(int32(2));
    monitor.spinOnce(0);

    assertThat(inbox.events).containsExactly("lost 0", 2);
  }

  @Test
  void passesOverHistoryThatItHasReceivedLive() {
    monitor.subscribe("a", TYPE, inbox);
    Publisher publisher = robot.advertise("a", TYPE, Qos.LATCHED.withDepth(5));

    publisher.publish(int32(1));
    publisher.publish(int32(2));
    spinFor(5 * MILLISECOND);
    publisher.publish(int32(3));
    spinFor(5 * MILLISECOND);

    assertThat(inbox.events).containsExactly(1, 2, 3);
  }

  @Test
  void leavesAnEchoForTheNextSpin() {
    Publisher publisher = monitor.advertise("a", TYPE, RELIABLE);
    monitor.subscribe("a", TYPE, inbox);
    monitor.subscribe("a", TYPE, delivery -> publisher.publish(delivery.payload()));

    publisher.publish(int32(1));
    monitor.spinOnce(0);

    assertThat(inbox.values()).containsExactly(1);
  }

  @Test
  void showsATapEveryMessageThoughNobodySubscribes() {
    List<String> tapped = new ArrayList<>();
    network.tap(
        (topic, type, qos, time, payload) -> tapped.add(topic + " " + time + " " + payload.get(4)));
    Publisher publisher = robot.advertise("/a", TYPE, RELIABLE);

    network.advanceTo(9);
    publisher.publish(int32(5));

    assertThat(tapped).containsExactly("/a 9 5");
    assertThat(publisher.subscriberCount()).isZero();
  }
}

package lookout.replay;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import lookout.bag.Bag;
import lookout.bag.Order;
import lookout.bag.storage.BagException;
import lookout.input.InputException;
import lookout.input.Place;
import lookout.msg.Definitions;
import lookout.results.StepSink;
import lookout.spec.Spec;
import lookout.text.Spelling;

/**
 * Monitors bags by one spec, each afresh. Several threads may replay at once.
 *
 * @param definitions for the types that a bag does not define
 * @param topicNames turns a topic's name in the spec into its full name
 * @param warnings takes whole sentences, each of which names its bag
 */
public record Replayer(
    Spec spec,
    Definitions definitions,
    UnaryOperator<String> topicNames,
    Order order,
    Consumer<String> warnings) {

  /**
   * Replays a bag into a sink, as fast as it can be read.
   *
   * @param progress is told now and then which share of the bag is done
   * @throws InputException if the bag cannot be monitored; or, once the sink has had its end, if
   *     the bag is cut short or damaged
   */
  public void replay(Path path, StepSink sink, DoubleConsumer progress) {
    try (Bag bag = Bag.open(path)) {
      new Playback(this, path, bag, sink).run(progress);
    } catch (BagException e) {
      throw refusal(e, "");
    }
  }

  static InputException refusal(BagException cause, String more) {
    return new InputException(
        Place.of(cause.file()), Spelling.printable(cause.problem()) + more, cause.hint(), cause);
  }
}

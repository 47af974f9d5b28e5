package lookout.sampler;

import java.util.List;
import java.util.function.Consumer;
import lookout.input.InputException;
import lookout.msg.DefinitionException;
import lookout.msg.Definitions;
import lookout.msg.MessageType;

/** Gives a topic its type: the one way for a node, a replay and a validation. */
public final class TopicBinder {
  /**
   * What one publisher, or one channel of a bag, sends on a topic.
   *
   * @param definitions where its type is defined
   * @param latched whether it keeps its last message for late subscribers
   */
  public record Offer(String type, Definitions definitions, boolean latched) {}

  private TopicBinder() {}

  /**
   * Binds the topic to the first offer that fits the spec, unless it is bound. It is latched if any
   * offer of its type is, since a new subscriber would then be sent a message.
   *
   * @param usable may refuse a type by throwing an {@link InputException}
   * @throws InputException if none fits; it tells of the last
   */
  public static void bind(SampledTopic topic, List<Offer> offers, Consumer<String> usable) {
    for (int i = 0; topic.type() == null && i < offers.size(); i++) {
      try {
        bind(topic, offers.get(i), usable);
      } catch (InputException unfit) {
        if (i == offers.size() - 1) {
          throw unfit;
        }
      }
    }
    boolean latched = false;
    for (Offer offer : offers) {
      latched |= offer.latched && offer.type.equals(topic.type());
    }
    topic.setLatching(latched);
  }

  /** The same, where every type that is defined can be used. */
  public static void bind(SampledTopic topic, List<Offer> offers) {
    bind(topic, offers, type -> {});
  }

  /** The definition of an offer's type. */
  public static MessageType define(SampledTopic topic, Offer offer) {
    try {
      return offer.definitions.get(offer.type);
    } catch (DefinitionException e) {
      throw new InputException(topic.place(), topic.name() + ": " + e.problem(), e.hint(), e);
    }
  }

  private static void bind(SampledTopic topic, Offer offer, Consumer<String> usable) {
    topic.requireDeclared(offer.type);
    if (topic.needsDefinition()) {
      topic.compile(define(topic, offer));
    }
    usable.accept(offer.type);
    topic.setType(offer.type);
  }
}

package lookout.node;

import java.util.List;
import java.util.Optional;
import lookout.bus.Bus;
import lookout.bus.Delivery;
import lookout.bus.Endpoint;
import lookout.bus.MessageHandler;
import lookout.bus.MissingTypeException;
import lookout.bus.Subscription;
import lookout.input.InputException;
import lookout.msg.DefinitionException;
import lookout.msg.Definitions;
import lookout.msg.MessageType;
import lookout.results.UnknownReason;
import lookout.sampler.SampledTopic;
import lookout.sampler.Sampler;
import org.jspecify.annotations.Nullable;

/**
 * Joins one of the sampler's topics to the bus, with a subscription for as long as it is wanted.
 */
final class TopicSubscriber implements MessageHandler {
  /**
   * What the subscribers of a node share.
   *
   * @param instant whether a subscription hears its publishers from the moment it is made
   * @param connectTime how long a publisher may take to learn of us after we have learnt of it
   */
  record Context(
      Bus bus,
      Sampler sampler,
      Definitions definitions,
      NodeClock clock,
      OverrunDetector overruns,
      boolean instant,
      long connectTime) {}

  private final SampledTopic topic;
  private final Bus bus;
  private final Sampler sampler;
  private final Definitions definitions;
  private final NodeClock clock;
  private final OverrunDetector overruns;
  private final boolean instant;
  private final long connectTime;
  private final RecentEvents losses = new RecentEvents();
  private @Nullable String type;
  private @Nullable String otherType;
  private @Nullable Subscription subscription;
  private boolean unproven;

  TopicSubscriber(SampledTopic topic, Context context) {
    this.topic = topic;
    this.bus = context.bus;
    this.sampler = context.sampler;
    this.definitions = context.definitions;
    this.clock = context.clock;
    this.overruns = context.overruns;
    this.instant = context.instant;
    this.connectTime = context.connectTime;
    String declared = topic.declaredType();
    if (declared != null) {
      bind(declared);
    }
  }

  SampledTopic topic() {
    return topic;
  }

  /** Its type, once the spec or a publisher has told it. */
  @Nullable String type() {
    return type;
  }

  /** The type of a publisher that cannot be heard because the topic has another. */
  @Nullable String otherType() {
    return otherType;
  }

  RecentEvents losses() {
    return losses;
  }

  /**
   * Learns who publishes the topic. That goes on while its sensor is off, so that a mistake in the
   * spec shows early.
   *
   * @throws InputException if the publishers' type does not fit the spec
   */
  void readGraph() {
    List<Endpoint> publishers = bus.publishers(topic.writtenName());
    if (publishers.isEmpty()) {
      otherType = null;
      return;
    }
    if (type == null) {
      bindAny(publishers.stream().map(Endpoint::type).distinct().sorted().toList());
    }
    otherType = null;
    boolean latching = true;
    for (Endpoint publisher : publishers) {
      latching &= publisher.latched();
      if (!publisher.type().equals(type)) {
        otherType = publisher.type();
      }
    }
    topic.setLatching(latching);
  }

  /** Subscribes or unsubscribes, as the sensors have been chosen. */
  void followPlan() {
    if (!topic.isWanted()) {
      close();
    } else if (subscription == null && type != null) {
      subscription = bus.subscribe(topic.writtenName(), type, this);
      unproven = !instant && sampler.isStepping();
      onPublishers(subscription.publisherCount());
    }
  }

  void close() {
    if (subscription != null) {
      subscription.close();
      subscription = null;
      topic.unsubscribed();
    }
  }

  @Override
  public void onMessage(Delivery delivery) {
    overruns.check(clock.now());
    long receivedAt = clock.fromBus(delivery.receivedAt());
    if (delivery.latched()) {
      sampler.latchedMessage(topic, receivedAt, delivery.ageNanos(), delivery.payload());
      return;
    }
    if (unproven) {
      // Only now is the connection certain: earlier messages of this step may have gone unheard.
      unproven = false;
      topic.mayMissUntil(receivedAt, UnknownReason.NO_MESSAGE_YET);
    }
    sampler.message(topic, receivedAt, delivery.payload());
  }

  @Override
  public void onLoss(long count) {
    long now = clock.now();
    losses.add(count, now);
    sampler.lost(topic, now, count);
  }

  @Override
  public void onPublishers(int count) {
    if (count > topic.publishers() && !instant) {
      topic.mayMissUntil(
          clock.now() + connectTime,
          topic.publishers() == 0 ? UnknownReason.NO_PUBLISHER : UnknownReason.LOST);
    }
    topic.setPublishers(count);
  }

  private void bindAny(List<String> offered) {
    for (String name : offered.subList(0, offered.size() - 1)) {
      try {
        bind(name);
        return;
      } catch (InputException unfit) {
        // Another publisher's type may be the one that the spec means.
      }
    }
    bind(offered.get(offered.size() - 1));
  }

  private void bind(String name) {
    try {
      Optional<MessageType> definition =
          topic.needsDefinition() ? Optional.of(definitions.get(name)) : definitions.find(name);
      definition.ifPresentOrElse(topic::bind, () -> topic.bindUnread(name));
      bus.requireType(name);
    } catch (DefinitionException e) {
      throw new InputException(topic.place(), topic.name() + ": " + e.problem(), e.hint(), e);
    } catch (MissingTypeException e) {
      throw new InputException(topic.place(), topic.name() + ": " + e.getMessage(), "", e);
    }
    type = name;
  }
}

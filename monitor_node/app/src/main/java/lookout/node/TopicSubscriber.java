package lookout.node;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import lookout.bus.Bus;
import lookout.bus.Delivery;
import lookout.bus.Endpoint;
import lookout.bus.MessageHandler;
import lookout.bus.MissingTypeException;
import lookout.bus.Subscription;
import lookout.input.InputException;
import lookout.msg.Definitions;
import lookout.results.UnknownReason;
import lookout.sampler.SampledTopic;
import lookout.sampler.Sampler;
import lookout.sampler.TopicBinder;
import org.jspecify.annotations.Nullable;

/**
 * Joins one of the sampler's topics to the bus, with a subscription for as long as it is wanted.
 */
final class TopicSubscriber implements MessageHandler {
  /**
   * What the subscribers of a node share.
   *
   * @param instant whether a subscription receives from its publishers from the moment it is made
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
      bind(List.of(new TopicBinder.Offer(declared, definitions, false)));
    }
  }

  SampledTopic topic() {
    return topic;
  }

  /** The type of a publisher that cannot be received because the topic has another. */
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
    List<TopicBinder.Offer> offers = new ArrayList<>();
    for (Endpoint publisher : publishers) {
      offers.add(new TopicBinder.Offer(publisher.type(), definitions, publisher.latched()));
    }
    offers.sort(Comparator.comparing(TopicBinder.Offer::type));
    bind(offers);
    otherType = null;
    for (Endpoint publisher : publishers) {
      if (!publisher.type().equals(topic.type())) {
        otherType = publisher.type();
      }
    }
  }

  /** Subscribes or unsubscribes, as the sensors have been chosen. */
  void followPlan() {
    String type = topic.type();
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
      // Only now is the connection certain: earlier messages of this step may have been missed.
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

  private void bind(List<TopicBinder.Offer> offers) {
    TopicBinder.bind(topic, offers, this::requireInstalled);
  }

  private void requireInstalled(String type) {
    try {
      bus.requireType(type);
    } catch (MissingTypeException e) {
      throw new InputException(topic.place(), topic.name() + ": " + e.getMessage(), "", e);
    }
  }
}

package lookout.bus;

/**
 * Handles what one subscription receives. It may publish, subscribe and close subscriptions, but
 * not spin.
 */
@FunctionalInterface
public interface MessageHandler {
  /** Takes a message. The delivery and its payload are valid only during the call. */
  void onMessage(Delivery delivery);

  /**
   * Learns that messages were missed, before the first delivery that follows the gap.
   *
   * @param count how many, or 0 if some may have been missed that cannot be counted
   */
  default void onLoss(long count) {}

  /** Learns the new value of {@link Subscription#publisherCount}, which starts at 0. */
  default void onPublishers(int count) {}
}

package lookout.bag;

/** What to make of a bag whose times go back in the order of writing. */
public enum Order {
  /** Tell a clock that was reset from messages that were merely stored out of order. */
  AUTO,

  /** Sort all messages by time. */
  TIME,

  /** Take every fall in time for a reset of the clock. */
  RECORDED
}

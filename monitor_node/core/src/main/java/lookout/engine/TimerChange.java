package lookout.engine;

/** What a transition does to the slots of one timer. */
final class TimerChange {
  enum Start {
    NONE,
    IN_NEW_SLOT,
    IN_LAST_SLOT
  }

  final int timer;

  /** The old ranks of the slots that stay, oldest first. */
  final int[] kept;

  final Start start;

  /** How many steps after its start an instance expires. */
  final int lifetime;

  /** Whether the slots that stay must move, which those of a prefix need not. */
  final boolean moves;

  TimerChange(int timer, int[] kept, Start start, int lifetime) {
    this.timer = timer;
    this.kept = kept;
    this.start = start;
    this.lifetime = lifetime;
    this.moves = kept.length > 0 && kept[kept.length - 1] != kept.length - 1;
  }
}

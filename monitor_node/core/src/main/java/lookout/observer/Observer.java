package lookout.observer;

import java.util.Arrays;

/**
 * One operator of a formula without negation. It holds the steps at which the operator is
 * <em>established</em>: true whatever follows. That set only grows, and each new part of it goes to
 * the operators above at once, so the work follows the number of runs and not the bounds.
 */
public final class Observer {
  /** A bound that has no end. */
  public static final long ENDLESS = Long.MAX_VALUE / 4;

  /** What an observer makes of its operands. */
  public enum Kind {
    /** Established from outside. */
    INPUT,
    AND,
    OR,
    /** {@code F[from..to] left}. */
    EVENTUALLY,
    /** {@code G[0..to] left}. */
    ALWAYS,
    /** {@code left U[0..to] right}. */
    UNTIL
  }

  final StepSet steps = new StepSet();
  final Kind kind;
  final Observer left;
  final Observer right;
  final long to;

  /** How many steps it looks ahead. */
  final long horizon;

  /** How far past the first step that matters it is ever asked about. */
  long reach;

  /** Whether it is compared with an operand that can be established any number of steps late. */
  boolean keepsAll;

  private final ObserverNetwork network;
  private final long from;
  private Observer[] parents = {};

  /** An input. */
  Observer(ObserverNetwork network) {
    this.network = network;
    this.kind = Kind.INPUT;
    this.left = this;
    this.right = this;
    this.from = 0;
    this.to = 0;
    this.horizon = 0;
  }

  Observer(ObserverNetwork network, Kind kind, Observer left, Observer right, long from, long to) {
    this.network = network;
    this.kind = kind;
    this.left = left;
    this.right = right;
    this.from = from;
    this.to = to;
    this.horizon = Math.min(ENDLESS, to + Math.max(left.horizon, right.horizon));
    this.keepsAll = horizon == ENDLESS;
    if (kind == Kind.AND || kind == Kind.UNTIL) {
      left.keepsAll |= right.horizon == ENDLESS;
      right.keepsAll |= left.horizon == ENDLESS;
    }
    left.addParent(this);
    if (right != left) {
      right.addParent(this);
    }
  }

  /** Learns that it holds at these steps, some of which it may know of. */
  public void establish(long first, long last) {
    long end = Math.min(last, network.lastWanted(reach));
    long start = Math.max(first, network.oldest());
    while (start <= end && (start = steps.nextAbsent(start)) <= end) {
      long stop = Math.min(end, steps.nextPresent(start) - 1);
      steps.add(start, stop, network.keepFrom(keepsAll));
      for (Observer parent : parents) {
        parent.follow(this, start, stop);
      }
      network.notice(this, start, stop);
      start = stop + 1;
    }
  }

  /** Takes it as true wherever only the steps after {@code now} are lacking. */
  public void presume(long now) {
    if (kind == Kind.EVENTUALLY) {
      establish(now - to + 1, now);
    } else if (kind == Kind.ALWAYS || kind == Kind.UNTIL) {
      establish(Math.max(left.steps.startOfRun(now), now - to + 1), now);
    }
  }

  private void addParent(Observer parent) {
    parents = Arrays.copyOf(parents, parents.length + 1);
    parents[parents.length - 1] = parent;
  }

  /** The operand has just been established at these steps. */
  private void follow(Observer operand, long first, long last) {
    switch (kind) {
      case AND -> intersect(operand == left ? right.steps : left.steps, first, last);
      case EVENTUALLY -> establish(first - to, last - from);
      case ALWAYS ->
          establish(
              Math.max(left.steps.startOfRun(first), first - to),
              Math.min(last, left.steps.nextAbsent(last) - 1 - to));
      case UNTIL -> {
        if (operand == right) {
          reachBack(first, last);
        }
        if (operand == left) {
          reachForward(first, last);
        }
      }
      default -> establish(first, last);
    }
  }

  private void intersect(StepSet other, long first, long last) {
    for (long start = other.nextPresent(first); start <= last; ) {
      long stop = Math.min(last, other.nextAbsent(start) - 1);
      establish(start, stop);
      start = other.nextPresent(stop + 1);
    }
  }

  /** The right operand holds at these steps, and so does the until for as far back as the left. */
  private void reachBack(long first, long last) {
    long since = Math.min(first, left.steps.startOfRun(first - 1));
    establish(Math.max(since, first - to), last);
  }

  /** New steps of the left operand may lead to the right one: in them, or next after them. */
  private void reachForward(long first, long last) {
    long limit = left.steps.nextAbsent(last);
    for (long goal = right.steps.nextPresent(first + 1); goal <= limit; ) {
      reachBack(goal, goal);
      goal = goal > last ? StepSet.NONE : right.steps.nextPresent(right.steps.nextAbsent(goal));
    }
  }
}

package lookout.engine;

import lookout.check.Wait;
import lookout.monitor.Verdict;

/**
 * A second source of a property's verdict, for nested deadlines. Observers follow the trace from
 * its start, beside the machine, and take over when that has cost more than its allowance.
 */
final class Fallback {
  /** How much work the machine may do in all, and in addition for each step. */
  record Allowance(long work, long workPerStep) {
    /** Where the observers give the same verdicts, the machine only has to be cheap. */
    static final Allowance IF_SAME = new Allowance(300_000, 0);

    /** Elsewhere it may find a contradiction sooner, which is worth more. */
    static final Allowance IF_SOONER = new Allowance(2_000_000, 20);

    /**
     * Past this its steps are slow. Sensors are planned on its states for as long as they are not.
     */
    static final Allowance UNTIL_SLOW = new Allowance(20_000_000, 5_000);

    static final Allowance NONE = new Allowance(-1, 0);

    boolean isPassed(long done, long now) {
      return done > work + workPerStep * now;
    }
  }

  final ObservedChecks observers;

  final Allowance allowance;

  /** Whether its verdicts are the machine's, and come as early. */
  final boolean isTimely;

  private final boolean everyStep;
  private long start;

  Fallback(ObservedChecks observers, boolean everyStep, boolean isTimely, Allowance allowance) {
    this.isTimely = isTimely;
    this.observers = observers;
    this.everyStep = everyStep;
    this.allowance = allowance;
  }

  /** Whether it should take over rather than let the machine give a verdict late. */
  @SuppressWarnings("ReferenceEquality") // A record's own equals would slow the start.
  boolean isAsEarly() {
    return allowance == Allowance.IF_SAME;
  }

  /** The property starts again at that step. */
  void restartAt(long step) {
    start = step;
    if (!everyStep) {
      observers.startAt(step);
    }
  }

  /** Forgets the trace. The next one may begin at any step. */
  void begin(long step) {
    start = step;
    observers.reset();
    observers.tally.reset();
    observers.startAt(step);
  }

  /** Whether it has had to drop a check that the verdict rests on. */
  boolean hasLostTrack() {
    return observers.latestDropped >= start;
  }

  /**
   * The verdict of the latest step.
   *
   * @param before an open verdict that the property had earlier since its start
   */
  Verdict verdict(Verdict before) {
    if (observers.latestFailed >= start) {
      return Verdict.VIOLATED;
    }
    if (!everyStep && observers.latestHeld >= start) {
      return Verdict.SATISFIED;
    }
    boolean canHold = before != Verdict.MAYBE_VIOLATED && observers.latestUnholdable < start;
    boolean canFail =
        before != Verdict.MAYBE_SATISFIED && (everyStep || observers.latestUnfailable < start);
    if (canHold) {
      return canFail ? Verdict.UNKNOWN : Verdict.MAYBE_SATISFIED;
    }
    return canFail ? Verdict.MAYBE_VIOLATED : Verdict.UNDEFINED;
  }

  Wait waitsFor() {
    return observers.standsWith(Wait.NOTHING)
        ? Wait.NOTHING
        : observers.standsWith(Wait.DEADLINE) ? Wait.DEADLINE : Wait.EVENTUALITY;
  }
}

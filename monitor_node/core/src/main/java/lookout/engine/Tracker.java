package lookout.engine;

import java.util.List;
import java.util.function.Consumer;
import lookout.bdd.TooMuchWork;
import lookout.check.VerdictChecks;
import lookout.check.Wait;
import lookout.engine.Machine.Blueprint;
import lookout.engine.Machine.Move;
import lookout.monitor.OnFinal;
import lookout.monitor.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * Follows one property through a trace. It works out the steps that its {@link TableWalk} cannot
 * take alone. When the machine outgrows its share of memory it is begun again from the present
 * state. When it costs too much, a {@link Fallback} takes over if there is one.
 */
public final class Tracker implements VerdictChecks.Source {
  /** When the machine of nested deadlines makes way for observers. */
  public enum Handover {
    WHEN_COSTLY,
    /** For a property whose states the choice of sensors is planned on. */
    WHEN_SLOW,
    AT_ONCE
  }

  /**
   * How much the engine may take.
   *
   * @param maxBytes the machine's share of memory
   * @param longestCounted a bound up to this counts down in the state, and a longer one in a timer
   */
  public record Limits(long maxBytes, int longestCounted, Handover handover) {
    /** Counting is quickest, but a wait of n steps can have 2 to the n states. */
    public static final int LONGEST_COUNTED = 6;

    public static Limits of(long maxBytes) {
      return new Limits(maxBytes, LONGEST_COUNTED, Handover.WHEN_COSTLY);
    }

    public Limits with(Handover other) {
      return new Limits(maxBytes, longestCounted, other);
    }
  }

  private static final long NEVER = -1;

  private final Blueprint blueprint;
  private final LetterReader reader;
  private final TableWalk walk;
  private final Timers timers;
  private final byte[] expiries;
  private final Key counters = new Key();
  private final Consumer<String> warnings;
  private final long share;
  private final int shortestTimer;
  private final @Nullable Fallback fallback;
  private long maxBytes;
  private Machine machine;
  private List<String> failedParts = List.of();
  private boolean beforeFirstStep;
  private long givenUpAt;
  private boolean handedOver;
  private long workInTrace;
  private boolean warnedOfLateness;
  private boolean warnedOfSlowness;

  /**
   * @throws TooMuchWork if even the first state is too large
   */
  Tracker(
      Blueprint blueprint, Limits limits, @Nullable Fallback fallback, Consumer<String> warnings) {
    this.blueprint = blueprint;
    this.reader = blueprint.reader();
    this.fallback = fallback;
    Translation property = blueprint.property();
    int timed = property.horizon() > limits.longestCounted() ? property.closure.size() : 0;
    this.timers = new Timers(timed);
    this.expiries = new byte[State.timer(timed, 0)];
    this.shortestTimer = property.closure.shortestBoundAbove(limits.longestCounted());
    this.warnings = warnings;
    this.share = limits.maxBytes();
    this.machine = new Machine(blueprint);
    this.maxBytes = share + machine.bytes();
    this.walk = new TableWalk(this, reader);
    reset();
    warnOfLateness();
  }

  /** Starts a new trace, and keeps the machine. */
  public void reset() {
    beforeFirstStep = true;
    givenUpAt = NEVER;
    handedOver = false;
    workInTrace = 0;
    failedParts = List.of();
    State initial = machine.space.initial();
    walk.last = Machine.plain(machine.rowOf(initial), initial.verdict);
    walk.until = Long.MIN_VALUE;
    walk.deferred = TableWalk.NOTHING_DEFERRED;
  }

  /** Works out transitions ahead of need, within a budget. */
  public void expandAhead() {
    machine.expand(share / 4);
    walk.table = machine.table;
    warnOfLateness();
  }

  /** What takes the steps, and knows the verdict. */
  public TableWalk walk() {
    return walk;
  }

  /** The parts of the formula that made the latest violation, if any can be named. */
  public List<String> failedParts() {
    return walk.deferred == TableWalk.NOTHING_DEFERRED
        ? failedParts
        : machine.deferredAt(walk.deferredCell()).failedParts;
  }

  public boolean hasGivenUp() {
    return givenUpAt != NEVER;
  }

  /** Whether observers give its verdicts by now. Its {@link #state} is then the first one. */
  public boolean hasHandedOver() {
    return handedOver;
  }

  /** The work that its machine has done on this trace. */
  public long work() {
    return workInTrace;
  }

  @Override
  public Verdict verdict() {
    return walk.verdict();
  }

  @Override
  public Wait waitsFor(long now) {
    if (hasGivenUp()) {
      return Wait.DEADLINE;
    }
    return fallback != null && handedOver ? fallback.waitsFor() : Waits.of(machine.space, state());
  }

  /** The state from which the next step starts. */
  public State state() {
    return machine.target(walk.last);
  }

  /** Whether no timer, running or yet to start, can expire in that many steps from {@code now}. */
  public boolean isQuietFor(long now, long steps) {
    catchUp(now);
    return steps < shortestTimer && timers.nextExpiry(state()) - now >= steps;
  }

  /** Where each place of a letter lies in a step's signals. */
  public int[] signals() {
    return reader.signals;
  }

  public Alphabet alphabet() {
    return blueprint.alphabet();
  }

  public Translation property() {
    return blueprint.property();
  }

  public OnFinal onFinal() {
    return blueprint.onFinal();
  }

  /** The present machine's states. When the machine is begun again, this is another object. */
  public StateSpace space() {
    return machine.space;
  }

  /** How much a planner may add to the machine without causing it to be begun again at once. */
  public long spareBytes() {
    return share / 2;
  }

  public Transitions transitions() {
    return machine.transitions;
  }

  /**
   * Takes a step that the table cannot serve alone.
   *
   * @param known its move, if the table has that, or else 0
   */
  int step(int known, long[] signals, long now) {
    catchUp(now);
    if (hasGivenUp()) {
      return walk.follow(walk.last);
    }
    walk.follow(
        fallback == null ? stepMachine(known, signals, now) : stepBoth(fallback, signals, now));
    walk.table = machine.table;
    if (known == 0 && machine.hasTable && fallback == null && !hasGivenUp()) {
      // A timer that starts after this step, deferred or not, runs at least until the latter.
      walk.until = Math.min(timers.nextExpiry(state()), now + shortestTimer);
    }
    if (beforeFirstStep) {
      beforeFirstStep = false;
      walk.news = 1;
    }
    return givenUpAt == now ? 1 : walk.news;
  }

  private int stepMachine(int known, long[] signals, long now) {
    try {
      int transition = known != 0 ? known : find(signals, now);
      return transition < 0 ? take(machine.moves[~transition], now) : transition;
    } catch (TooMuchWork tooHard) {
      if (fallback == null || fallback.hasLostTrack()) {
        return giveUp(now);
      }
      handOver(fallback);
      return observe(fallback, walk.verdict(), now);
    }
  }

  private int stepBoth(Fallback second, long[] signals, long now) {
    if (beforeFirstStep) {
      second.begin(now);
    } else if (walk.verdict().isFinal()) {
      if (blueprint.onFinal() == OnFinal.STAY) {
        return walk.last;
      }
      second.restartAt(now);
    }
    second.observers.step(signals, now);
    if (handedOver) {
      return observe(second, walk.verdict(), now);
    }
    int transition = stepMachine(0, signals, now);
    Verdict verdict = TableWalk.verdictOf(transition);
    boolean due =
        second.allowance.isPassed(workInTrace, now)
            || (second.isAsEarly() && machine.space.hasAssumed());
    if (!due || handedOver || verdict.isFinal() || second.hasLostTrack()) {
      return transition;
    }
    handOver(second);
    return observe(second, verdict, now);
  }

  private void handOver(Fallback second) {
    handedOver = true;
    failedParts = List.of();
    if (!second.isTimely) {
      warnOnceOfLateness();
    }
  }

  /** The observers' verdict as a transition, given the one that was known before. */
  private int observe(Fallback second, Verdict before, long now) {
    if (second.hasLostTrack()) {
      return giveUp(now);
    }
    State initial = machine.space.initial();
    Verdict verdict = second.verdict(before.isFinal() ? initial.verdict : before);
    return verdict.isFinal()
        ? machine.into(machine.space.sink(verdict))
        : Machine.plain(machine.rowOf(initial), verdict);
  }

  private int find(long[] signals, long now) {
    State state = state();
    boolean expiring = false;
    for (int i = 0; i < state.timers.length; i++) {
      expiries[i] = (byte) timers.expire(state.timers[i], now);
      expiring |= expiries[i] != Progression.RUNS_ON;
    }
    int transition = machine.find(state, signals, expiries, expiring);
    if (transition == 0) {
      state = withinMemory(state);
      long workBefore = machine.space.work();
      transition = machine.findOrAdd(state, signals, expiries, expiring);
      noteWork(machine.space.work() - workBefore, now);
    }
    return transition;
  }

  private void catchUp(long now) {
    if (walk.deferred != TableWalk.NOTHING_DEFERRED) {
      take(machine.deferredAt(walk.deferredCell()), walk.deferredStep(now));
      walk.deferred = TableWalk.NOTHING_DEFERRED;
    }
  }

  private int take(Move move, long now) {
    for (TimerChange change : move.changes) {
      timers.apply(change, now);
    }
    if (move.countersMatter) {
      return settle(machine.target(move.plain), now);
    }
    if (move.changes.length == 0) {
      failedParts = move.failedParts;
    }
    return move.plain;
  }

  /** Looks at the counters, in a state whose verdict may depend on them. */
  private int settle(State reached, long now) {
    State state = withinMemory(reached);
    long workBefore = machine.space.work();
    counters.clear();
    counters.add(state.id);
    State settled =
        timers.describe(state, now, counters)
            ? machine.space.settle(state, counters)
            : machine.space.assume(state);
    noteWork(machine.space.work() - workBefore + counters.length(), now);
    failedParts = List.of();
    return machine.into(settled);
  }

  private State withinMemory(State state) {
    if (machine.bytes() <= maxBytes) {
      return state;
    }
    StateSpace old = machine.space;
    Machine fresh = new Machine(blueprint);
    State adopted = fresh.space.adopt(old, state);
    machine = fresh;
    maxBytes = share + machine.bytes();
    return adopted;
  }

  private int giveUp(long now) {
    warnings.accept(
        "at step "
            + now
            + " it became too large for the engine, and is no longer checked; split it into"
            + " several properties, or give each operator a bound");
    givenUpAt = now;
    walk.until = Long.MIN_VALUE;
    // An open verdict is kept; a final one is that of an earlier start.
    Verdict open = walk.verdict().isFinal() ? Verdict.UNKNOWN : walk.verdict();
    return Machine.plain(machine.rowOf(machine.space.initial()), open);
  }

  private void noteWork(long work, long now) {
    workInTrace += work;
    warnOfLateness();
    if (!warnedOfSlowness
        && fallback == null
        && Fallback.Allowance.UNTIL_SLOW.isPassed(workInTrace, now)) {
      warnedOfSlowness = true;
      warnings.accept(
          "it keeps reaching new states, which makes its steps slow; splitting it into several"
              + " properties helps");
    }
  }

  private void warnOfLateness() {
    if (machine.space.hasAssumed() && (fallback == null || !fallback.isAsEarly())) {
      warnOnceOfLateness();
    }
  }

  private void warnOnceOfLateness() {
    if (!warnedOfLateness) {
      warnedOfLateness = true;
      warnings.accept(
          "it is too hard to tell at every step whether it can still hold or fail, so a verdict"
              + " may come late, though never wrong; splitting it into several properties helps");
    }
  }
}

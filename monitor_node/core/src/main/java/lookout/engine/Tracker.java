package lookout.engine;

import java.util.List;
import java.util.function.Consumer;
import lookout.bdd.TooMuchWork;
import lookout.engine.Machine.Blueprint;
import lookout.engine.Machine.Move;
import lookout.monitor.OnFinal;
import lookout.monitor.Semantics;
import lookout.monitor.Verdict;

/**
 * Follows one property through a trace. A step whose transition is known is a lookup and allocates
 * nothing. When the machine outgrows its share of memory it is begun again from the present state.
 */
public final class Tracker {
  /**
   * How much the engine may take.
   *
   * @param maxBytes the machine's share of memory
   * @param longestCounted a bound up to this counts down in the state, and a longer one in a timer
   */
  public record Limits(long maxBytes, int longestCounted) {
    /** Counting is quickest, but a wait of n steps can have 2 to the n states. */
    public static final int LONGEST_COUNTED = 6;

    public static Limits of(long maxBytes) {
      return new Limits(maxBytes, LONGEST_COUNTED);
    }
  }

  private static final Verdict[] VERDICTS = Verdict.values();
  private static final int NO_VERDICT = 0;
  private static final long NEVER = -1;
  private static final long WORK_TO_SETTLE = 20_000_000;
  private static final long USUAL_WORK_PER_STEP = 5_000;

  private final Blueprint blueprint;
  private final LetterReader reader;
  private final Timers timers;
  private final byte[] expiries;
  private final Key counters = new Key();
  private final Consumer<String> warnings;
  private final long share;
  private final int shortestTimer;
  private long maxBytes;
  private Machine machine;
  private int[] table;
  private int row;

  /** The table alone serves before this step. It is never later than the next expiry. */
  private long tableUntil;

  /** One more than the verdict's ordinal. */
  private int verdict;

  /** The bits in which the last step changed that. */
  private int news;

  private List<String> failedParts = List.of();
  private long givenUpAt;
  private long workInTrace;
  private boolean warnedOfLateness;
  private boolean warnedOfSlowness;

  /**
   * @param signals where each place of the alphabet's letters lies in a step's signals
   * @throws TooMuchWork if even the first state is too large
   */
  public Tracker(
      Translation property,
      Semantics semantics,
      Alphabet alphabet,
      int[] signals,
      OnFinal onFinal,
      Limits limits,
      Consumer<String> warnings) {
    this.reader = new LetterReader(signals);
    this.blueprint =
        new Blueprint(property, semantics, alphabet, reader, onFinal, limits.longestCounted());
    int timed = property.horizon() > limits.longestCounted() ? property.closure.size() : 0;
    this.timers = new Timers(timed);
    this.expiries = new byte[State.timer(timed, 0)];
    this.shortestTimer = property.closure.shortestBoundAbove(limits.longestCounted());
    this.warnings = warnings;
    this.share = limits.maxBytes();
    this.machine = new Machine(blueprint);
    this.maxBytes = share + machine.bytes();
    this.table = machine.table;
    reset();
    warnOfLateness();
  }

  /** Starts a new trace, and keeps the machine. */
  public void reset() {
    givenUpAt = NEVER;
    workInTrace = 0;
    verdict = NO_VERDICT;
    failedParts = List.of();
    restart();
  }

  /** Goes back to the first state, for the next step. */
  private void restart() {
    row = machine.rowOf(machine.space.initial());
    table = machine.table;
    tableUntil = machine.hasTable && !hasGivenUp() ? Long.MAX_VALUE : Long.MIN_VALUE;
  }

  /** Works out transitions ahead of need, within a budget. */
  public void expandAhead() {
    machine.expand(share / 4);
    table = machine.table;
    warnOfLateness();
  }

  /** Takes step {@code now}, and gives 0 unless the verdict changed or it gave up. */
  public int step(long[] signals, long now) {
    int transition;
    if (now < tableUntil) {
      transition = table[row + reader.column(signals)];
      if (transition <= 0) {
        transition = transition < 0 ? take(machine.moves[~transition], now) : search(signals, now);
      }
    } else {
      transition = search(signals, now);
    }
    row = transition >>> Machine.VERDICT_BITS;
    // No branch, since under restarts a verdict changes as unpredictably as the inputs do.
    news = verdict ^ (transition & Machine.VERDICT_MASK);
    verdict = transition & Machine.VERDICT_MASK;
    return givenUpAt == now ? -1 : news;
  }

  /** The verdict of the last step, or before step 0 of the first state. */
  public Verdict verdict() {
    return verdict == NO_VERDICT ? state().verdict : VERDICTS[verdict - 1];
  }

  /** Whether the last step changed the verdict, as step 0 always does. */
  public boolean hasChanged() {
    return news != 0;
  }

  /** The parts of the formula that made the latest violation, if any can be named. */
  public List<String> failedParts() {
    return failedParts;
  }

  public boolean hasGivenUp() {
    return givenUpAt != NEVER;
  }

  /** The state from which the next step starts. */
  public State state() {
    return machine.stateAt(row);
  }

  /** Whether no timer, running or yet to start, can expire in that many steps from {@code now}. */
  public boolean isQuietFor(long now, long steps) {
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

  /** A step that the table cannot serve alone. */
  private int search(long[] signals, long now) {
    State state = state();
    if (hasGivenUp()) {
      return stay();
    }
    boolean expiring = false;
    for (int i = 0; i < state.timers.length; i++) {
      expiries[i] = (byte) timers.expire(state.timers[i], now);
      expiring |= expiries[i] != Progression.RUNS_ON;
    }
    int transition = machine.find(state, signals, expiries, expiring);
    if (transition == 0) {
      try {
        state = withinMemory(state);
        long workBefore = machine.space.work();
        transition = machine.findOrAdd(state, signals, expiries, expiring);
        noteWork(machine.space.work() - workBefore, now);
      } catch (TooMuchWork tooHard) {
        return giveUp(now);
      }
      warnOfLateness();
    }
    if (transition < 0) {
      transition = take(machine.moves[~transition], now);
    }
    table = machine.table;
    if (machine.hasTable && !hasGivenUp()) {
      tableUntil = timers.nextExpiry(machine.stateAt(transition >>> Machine.VERDICT_BITS));
    }
    return transition;
  }

  private int take(Move move, long now) {
    for (TimerChange change : move.changes) {
      timers.apply(change, now);
      tableUntil = Math.min(tableUntil, now + change.lifetime);
    }
    if (move.countersMatter) {
      return settle(machine.stateAt(move.plain >>> Machine.VERDICT_BITS), now);
    }
    if (move.changes.length == 0) {
      failedParts = move.failedParts;
    }
    return move.plain;
  }

  /** Looks at the counters, in a state whose verdict may depend on them. */
  private int settle(State reached, long now) {
    try {
      State state = withinMemory(reached);
      counters.clear();
      counters.add(state.id);
      State settled =
          timers.describe(state, now, counters)
              ? machine.space.settle(state, counters)
              : machine.space.assume(state);
      warnOfLateness();
      failedParts = List.of();
      int transition = machine.into(settled);
      table = machine.table;
      return transition;
    } catch (TooMuchWork tooHard) {
      return giveUp(now);
    }
  }

  private State withinMemory(State state) {
    if (machine.bytes() <= maxBytes) {
      return state;
    }
    StateSpace old = machine.space;
    Machine fresh = new Machine(blueprint);
    State adopted = fresh.space.adopt(old, state);
    machine = fresh;
    row = machine.rowOf(adopted);
    maxBytes = share + machine.bytes();
    return adopted;
  }

  private int giveUp(long now) {
    warnings.accept(
        "at step "
            + now
            + " it became too large for the engine, and is no longer checked; split it into"
            + " several properties, or shorten the bounds that do not start at 0");
    givenUpAt = now;
    restart();
    return stay();
  }

  /** Keeps an open verdict; a final one is that of an earlier start. */
  private int stay() {
    boolean open = verdict != NO_VERDICT && !verdict().isFinal();
    return row << Machine.VERDICT_BITS | (open ? verdict : Machine.codeOf(Verdict.UNKNOWN));
  }

  private void noteWork(long work, long now) {
    workInTrace += work;
    if (!warnedOfSlowness && workInTrace > WORK_TO_SETTLE + USUAL_WORK_PER_STEP * now) {
      warnedOfSlowness = true;
      warnings.accept(
          "it keeps reaching new states, which makes its steps slow; splitting it into several"
              + " properties helps");
    }
  }

  private void warnOfLateness() {
    if (machine.space.hasAssumed() && !warnedOfLateness) {
      warnedOfLateness = true;
      warnings.accept(
          "it is too hard to tell at every step whether it can still hold or fail, so a verdict"
              + " may come late, though never wrong; splitting it into several properties helps");
    }
  }
}

package lookout.engine;

import java.util.Arrays;
import lookout.bdd.TooMuchWork;
import lookout.check.CheckEngine;
import lookout.check.Tally;
import lookout.check.Undecided;
import lookout.check.Wait;
import lookout.engine.Machine.Blueprint;
import lookout.monitor.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * Checks that each have a state of the formula's own machine, with its bounds counted in the
 * states. It is right under every semantics, and a step takes time for each run of undecided
 * checks.
 */
final class MachineChecks implements CheckEngine {
  /**
   * Set in what {@link #advance} gives, beside the tally's bits, if a check failed or was missed.
   */
  static final int EVENTFUL = 1 << Tally.BITS;

  private static final int MAX_RUNS = 2048;
  private static final long MAX_FAILURE_BYTES = 1 << 20;
  private static final byte[] NO_TIMERS = {};

  /** Consecutive checks that are in one state. */
  private static final class Run {
    long first;
    long last;
    State state;
    boolean triggered;

    Run(State state) {
      this.state = state;
    }
  }

  private final Blueprint blueprint;
  private final PresentStep present;
  private final Tally tally;
  private final long maxBytes;
  private final Machine machine;
  private Run[] runs = {};
  private int size;

  /** Takes over for good if the machine grows too large. */
  private @Nullable ObservedChecks successor;

  MachineChecks(Blueprint blueprint, Tally tally, long maxBytes) {
    this.blueprint = blueprint;
    this.present = new PresentStep(blueprint.property(), blueprint.reader().signals);
    this.tally = tally;
    this.maxBytes = maxBytes;
    this.machine = new Machine(blueprint);
  }

  @Override
  public void step(long[] signals, long now) {
    tally.note(advance(signals, now));
  }

  /** Takes a step, and gives the bits that the tally is yet to note. */
  int advance(long[] signals, long now) {
    if (successor == null) {
      if (size == MAX_RUNS || tally.bytes() > MAX_FAILURE_BYTES) {
        dropUndecided();
      }
      int bits = present.triggerBit(signals);
      append(now, now, machine.space.initial(), bits != 0);
      if (moveAll(signals)) {
        return bits | collect(now);
      }
      size--;
      dropUndecided();
      successor = new ObservedChecks(blueprint.property(), blueprint.reader().signals, true, tally);
      successor.startAt(now);
    }
    successor.step(signals, now);
    return EVENTFUL;
  }

  boolean hasSuccessor() {
    return successor != null;
  }

  @Override
  public Undecided undecided(long now) {
    if (successor != null) {
      return successor.undecided(now);
    }
    long weakened = 0;
    long open = 0;
    boolean awaits = false;
    boolean mayAwait = blueprint.property().shape().hasEventuality();
    for (int i = 0; i < size; i++) {
      Run run = runs[i];
      if (run.state.verdict == Verdict.UNKNOWN) {
        open += run.last - run.first + 1;
        awaits = awaits || (mayAwait && Waits.of(machine.space, run.state) == Wait.EVENTUALITY);
      } else {
        weakened += run.last - run.first + 1;
      }
    }
    return new Undecided(weakened, open, awaits);
  }

  @Override
  public void reset() {
    size = 0;
    if (successor != null) {
      successor.reset();
    }
  }

  /** Writes down the undecided checks, by their age at step {@code next}. */
  void save(Key configuration, long next) {
    configuration.clear();
    for (int i = 0; i < size; i++) {
      configuration.add(next - runs[i].first);
      configuration.add(next - runs[i].last);
      configuration.add(2L * runs[i].state.id + (runs[i].triggered ? 1 : 0));
    }
  }

  /** The reverse of {@link #save}. */
  void load(Key configuration, long next) {
    size = 0;
    for (int i = 0; i < configuration.length(); i += 3) {
      long state = configuration.get(i + 2);
      append(
          next - configuration.get(i),
          next - configuration.get(i + 1),
          machine.space.get((int) (state / 2)),
          state % 2 == 1);
    }
  }

  private void append(long first, long last, State state, boolean triggered) {
    if (size == runs.length) {
      runs = Arrays.copyOf(runs, size + 1);
      runs[size] = new Run(state);
    }
    Run run = runs[size++];
    run.first = first;
    run.last = last;
    run.state = state;
    run.triggered = triggered;
  }

  /** Says whether the machine had room for every move. */
  private boolean moveAll(long[] signals) {
    for (int i = 0; i < size; i++) {
      int transition = machine.find(runs[i].state, signals, NO_TIMERS, false);
      if (transition == 0) {
        if (machine.bytes() > maxBytes) {
          return false;
        }
        try {
          transition = machine.findOrAdd(runs[i].state, signals, NO_TIMERS, false);
        } catch (TooMuchWork tooHard) {
          return false;
        }
      }
      runs[i].state =
          machine.target(transition < 0 ? machine.moves[~transition].plain : transition);
    }
    return true;
  }

  /** Takes out the checks that have ended, and joins neighbours that have met in one state. */
  private int collect(long now) {
    long oldest = runs[0].first;
    int count = size;
    int bits = 0;
    size = 0;
    for (int i = 0; i < count; i++) {
      Run run = runs[i];
      Run before = size == 0 ? null : runs[size - 1];
      if (run.state.verdict == Verdict.SATISFIED) {
        bits |= run.triggered ? Tally.HELD | Tally.TESTED : Tally.HELD;
      } else if (run.state.verdict == Verdict.VIOLATED) {
        bits |= EVENTFUL;
        tally.fail(run.first, run.last, now, oldest);
      } else if (run.state.verdict == Verdict.UNDEFINED) {
        bits |= EVENTFUL;
        tally.miss(run.last - run.first + 1);
      } else if (before != null && before.state == run.state && before.last == run.first - 1) {
        before.last = run.last;
        before.triggered |= run.triggered;
      } else {
        append(run.first, run.last, run.state, run.triggered);
      }
    }
    return bits;
  }

  private void dropUndecided() {
    long count = 0;
    for (int i = 0; i < size; i++) {
      count += runs[i].last - runs[i].first + 1;
    }
    tally.drop(count);
    size = 0;
  }
}

package lookout.choice;

import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.function.IntPredicate;
import lookout.bdd.TooMuchWork;
import lookout.engine.State;
import lookout.engine.StateSpace;
import lookout.engine.Tracker;
import lookout.ltl.Formula;
import org.jspecify.annotations.Nullable;

/** One property's prospects, worked out for each state when it first comes within reach. */
final class PropertyPlanner {
  /** What a property too large to plan for is taken to gain from all of its sensors. */
  private static final double UNPLANNED_GAIN = 0.1;

  /** The share of a state's value that keeping a past operator's memory up is taken to be worth. */
  private static final double MEMORY_SHARE = 0.01;

  final Tracker tracker;
  final double weight;
  final Views views;

  private final long window;
  private final long budget;
  private final IntPredicate isSettled;
  private final int[] pastInputs;
  private final BitSet settled = new BitSet();
  private final IdentityHashMap<State, Prospect> prospects = new IdentityHashMap<>();
  private final IdentityHashMap<State, Prospect> quietProspects = new IdentityHashMap<>();
  private final Prospect nothing;
  private StateSpace space;
  private @Nullable SensorMdp mdp;
  private boolean tooLarge;

  /**
   * @param isSettled whether the past formula that is that input keeps its value for ever
   */
  PropertyPlanner(
      Tracker tracker, double weight, Sensors sensors, long window, IntPredicate isSettled) {
    this.tracker = tracker;
    this.weight = weight;
    this.views = new Views(tracker.alphabet(), sensors);
    this.window = window;
    this.budget = sensors.costs().budget();
    this.isSettled = isSettled;
    this.space = tracker.space();
    this.nothing = new Prospect(new double[views.sensors.length]);
    BitSet past = new BitSet();
    for (int input = 0; input < tracker.alphabet().inputs().size(); input++) {
      past.set(input, !(tracker.alphabet().inputs().get(input) instanceof Formula.Atom));
    }
    this.pastInputs = past.stream().toArray();
  }

  /** Starts a new trace, whose choices must not depend on what an earlier one ran into. */
  void reset() {
    if (tooLarge) {
      forget();
    }
  }

  /** The prospect for the window that starts at step {@code now}. */
  Prospect at(long now) {
    State state = tracker.state();
    if (state.verdict().isFinal() || tracker.hasGivenUp()) {
      return nothing;
    }
    for (int input : pastInputs) {
      if (isSettled.test(input) != settled.get(input)) {
        settled.flip(input);
        forget();
      }
    }
    if (space != tracker.space()) {
      boolean wasTooLarge = tooLarge;
      forget();
      tooLarge = wasTooLarge;
    }
    IdentityHashMap<State, Prospect> known =
        window > 0 && tracker.isQuietFor(now, window) ? quietProspects : prospects;
    if (!known.containsKey(state)) {
      plan(state);
    }
    return known.getOrDefault(state, nothing);
  }

  /** Whether a timer is running while one of the property's sensors is on. */
  boolean isWatchingDeadline(boolean[] on) {
    boolean watching = false;
    for (int sensor : views.sensors) {
      watching |= on[sensor];
    }
    return watching && (tracker.state().runningTimers() > 0 || tracker.hasHandedOver());
  }

  private void forget() {
    space = tracker.space();
    mdp = null;
    tooLarge = false;
    prospects.clear();
    quietProspects.clear();
  }

  private void plan(State start) {
    if (!tooLarge) {
      try {
        if (mdp == null) {
          mdp = new SensorMdp(tracker.transitions(), views, settled, budget, tracker.spareBytes());
        }
        ValueIteration iteration = new ValueIteration(mdp, start, window);
        keep(iteration, mdp.choices, false);
        keep(iteration, mdp.choices, true);
        return;
      } catch (TooMuchWork unplannable) {
        forget();
        tooLarge = true;
      }
    }
    Prospect guess = new Prospect(guesses(start, false, UNPLANNED_GAIN));
    prospects.put(start, guess);
    quietProspects.put(start, guess);
  }

  private void keep(ValueIteration iteration, int[] choices, boolean quiet) {
    double[][] ofChoices = iteration.ofChoices(quiet);
    for (int i = 0; i < iteration.states.size(); i++) {
      double[] values = new double[choices.length];
      double best = 0;
      for (int choice = 0; choice < values.length; choice++) {
        values[choice] = ofChoices[choice][i];
        best = Math.max(best, values[choice]);
      }
      State state = iteration.states.get(i);
      double[] guesses =
          pastInputs.length == 0 ? nothing.guesses : guesses(state, true, MEMORY_SHARE * best);
      (quiet ? quietProspects : prospects).put(state, new Prospect(choices, values, guesses));
    }
  }

  /** Shares a gain among the sensors that show more of an input which is still in play. */
  private double[] guesses(State state, boolean pastOnly, double gain) {
    BitSet inputs = space.inputsInPlay(state);
    inputs.andNot(settled);
    double[] guesses = new double[views.sensors.length];
    for (int input = inputs.nextSetBit(0); input >= 0; input = inputs.nextSetBit(input + 1)) {
      if (!pastOnly || !(tracker.alphabet().inputs().get(input) instanceof Formula.Atom)) {
        for (int place : views.revealing(input)) {
          guesses[place] = gain / guesses.length;
        }
      }
    }
    return guesses;
  }
}

package lookout.choice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import lookout.bdd.TooMuchWork;
import lookout.choice.Views.View;
import lookout.engine.Key;
import lookout.engine.State;
import lookout.engine.StateSpace;
import lookout.engine.Transitions;

/**
 * One property's machine as a Markov decision process, whose actions are the affordable choices of
 * its sensors. A running timer expires by chance, so the size does not depend on the bounds.
 */
final class SensorMdp {
  /** The most sensors among which every choice is weighed. */
  static final int MAX_SENSORS = 8;

  private static final int MAX_LETTERS = 2_048;
  private static final int MAX_TIMER_OUTCOMES = 81;
  private static final long MAX_WORK = 5_000_000;
  private static final int BYTES_PER_ARRAY = 32;
  private static final double CHANCE_OF_EXPIRY = 0.25;

  /** The ways out of one state. */
  static final class Exits {
    final List<State> targets = new ArrayList<>();

    /** By choice and target. */
    final double[][] chances;

    /** The same, given that no timer expires. */
    final double[][] quietChances;

    /** How many transitions it took to find them. */
    int effort;

    private Exits(int choices) {
      chances = new double[choices][0];
      quietChances = new double[choices][0];
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Expiry(byte[] outcomes, double chance) {}

  /** The affordable choices in rising order, so the first has nothing on. */
  final int[] choices;

  private final Transitions transitions;
  private final long maxBytes;
  private long bytes;
  private long work;
  private final List<byte[]> letters = new ArrayList<>();

  /** By choice and letter. */
  private final double[][] letterChances;

  private final IdentityHashMap<State, Exits> exits = new IdentityHashMap<>();

  /**
   * @throws TooMuchWork if the property reads too much for this
   */
  SensorMdp(Transitions transitions, Views views, BitSet settled, long budget, long maxBytes) {
    if (views.sensors.length > MAX_SENSORS) {
      throw new TooMuchWork();
    }
    this.transitions = transitions;
    this.maxBytes = maxBytes;
    int[] affordable = new int[1 << views.sensors.length];
    int count = 0;
    for (int choice = 0; choice < affordable.length; choice++) {
      if (views.cost(choice) <= budget) {
        affordable[count++] = choice;
      }
    }
    choices = Arrays.copyOf(affordable, count);
    letterChances = new double[count][];
    Map<Key, Integer> numbers = new HashMap<>();
    for (int i = 0; i < count; i++) {
      List<View> seen = views.under(choices[i], settled, MAX_LETTERS);
      if (seen.isEmpty() || letters.size() > MAX_LETTERS) {
        throw new TooMuchWork();
      }
      letterChances[i] = new double[letters.size() + seen.size()];
      for (View view : seen) {
        letterChances[i][number(view.letter(), numbers)] = view.chance();
      }
    }
  }

  /**
   * @throws TooMuchWork if the state has too many timers, or the model has taken too much
   */
  Exits from(State state) {
    Exits known = exits.get(state);
    if (known != null) {
      return known;
    }
    Exits found = new Exits(choices.length);
    List<Expiry> expiries = state.verdict().isFinal() ? List.of() : expiries(state);
    int[][] targets = new int[expiries.size()][letters.size()];
    IdentityHashMap<State, Integer> places = new IdentityHashMap<>();
    for (int e = 0; e < expiries.size(); e++) {
      for (int letter = 0; letter < letters.size(); letter++) {
        State target = next(state, letters.get(letter), expiries.get(e).outcomes());
        if (places.putIfAbsent(target, places.size()) == null) {
          found.targets.add(target);
        }
        targets[e][letter] = places.getOrDefault(target, 0);
        found.effort++;
      }
    }
    for (int i = 0; i < choices.length && !expiries.isEmpty(); i++) {
      found.chances[i] = new double[places.size()];
      found.quietChances[i] = expiries.size() == 1 ? found.chances[i] : new double[places.size()];
      for (int letter = 0; letter < Math.min(letters.size(), letterChances[i].length); letter++) {
        for (int e = 0; e < expiries.size(); e++) {
          found.chances[i][targets[e][letter]] +=
              letterChances[i][letter] * expiries.get(e).chance();
        }
        if (expiries.size() > 1) {
          found.quietChances[i][targets[0][letter]] += letterChances[i][letter];
        }
      }
    }
    bytes += 4L * choices.length * (BYTES_PER_ARRAY + 4 * places.size());
    exits.put(state, found);
    return found;
  }

  private State next(State state, byte[] letter, byte[] expiries) {
    StateSpace space = transitions.space();
    bytes -= space.bytes();
    work -= space.work();
    State target = transitions.next(state, letter, expiries);
    bytes += space.bytes();
    work += space.work();
    if (bytes > maxBytes || work > MAX_WORK) {
      throw new TooMuchWork();
    }
    return target;
  }

  private int number(byte[] letter, Map<Key, Integer> numbers) {
    Key key = new Key();
    for (byte value : letter) {
      key.add(value);
    }
    Integer known = numbers.putIfAbsent(key, letters.size());
    if (known != null) {
      return known;
    }
    letters.add(letter);
    return letters.size() - 1;
  }

  /** What the state's timers may do in a step. In the first, none expires. */
  private static List<Expiry> expiries(State state) {
    List<Expiry> expiries = List.of(new Expiry(new byte[state.runningTimers()], 1));
    for (int timer = 0; timer < state.runningTimers(); timer++) {
      List<Expiry> longer = new ArrayList<>();
      int outcomes = state.timerOutcomes(timer);
      for (Expiry before : expiries) {
        for (int outcome = 0; outcome < outcomes; outcome++) {
          byte[] extended = before.outcomes().clone();
          extended[timer] = (byte) outcome;
          double chance = chanceOf(state, extended, timer);
          if (chance > 0) {
            longer.add(new Expiry(extended, before.chance() * chance));
          }
        }
      }
      if (longer.size() > MAX_TIMER_OUTCOMES) {
        throw new TooMuchWork();
      }
      expiries = longer;
    }
    return expiries;
  }

  /** The two timers of one operator are taken to expire together, as they do when all is shown. */
  private static double chanceOf(State state, byte[] outcomes, int timer) {
    double expiring = CHANCE_OF_EXPIRY;
    for (int earlier = 0; earlier < timer; earlier++) {
      if (state.areTwins(earlier, timer)) {
        expiring = outcomes[earlier] == 0 ? 0 : 1;
      }
    }
    return outcomes[timer] == 0 ? 1 - expiring : expiring / (state.timerOutcomes(timer) - 1);
  }
}

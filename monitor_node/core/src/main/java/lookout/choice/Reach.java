package lookout.choice;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import lookout.bdd.TooMuchWork;
import lookout.choice.SensorMdp.Exits;
import lookout.engine.Alphabet;
import lookout.engine.State;
import lookout.engine.StateSpace;
import lookout.engine.Tracker;
import lookout.engine.Transitions;
import lookout.engine.Translation;
import lookout.ltl.Truth;
import lookout.monitor.Semantics;
import lookout.monitor.Verdict;

/** Whether some trace and some choices of sensors lead a property to a verdict. */
public final class Reach {
  private static final int MAX_EFFORT = 200_000;
  private static final long MAX_BYTES = 16 << 20;

  private final StateSpace space;
  private final Views views;
  private final Transitions transitions;
  private final Sensors sensors;

  /**
   * @throws TooMuchWork if even the first state is too large
   */
  public Reach(Translation property, Semantics semantics, Sensors sensors) {
    Alphabet alphabet = new Alphabet(property, semantics, sensors.list());
    this.space = new StateSpace(property, semantics);
    this.transitions = new Transitions(space, alphabet, Tracker.Limits.LONGEST_COUNTED);
    this.views = new Views(alphabet, sensors);
    this.sensors = sensors;
  }

  /**
   * Unknown if the property is too large to tell. A timer is taken to expire whenever that helps,
   * and a past subformula to have any value, so true may be too hopeful; false is sure.
   *
   * @param switching whether the choice may change from step to step
   */
  public Truth canReach(Verdict verdict, boolean switching) {
    try {
      SensorMdp mdp =
          new SensorMdp(transitions, views, new BitSet(), sensors.costs().budget(), MAX_BYTES);
      int choices = mdp.choices.length;
      if (switching) {
        return search(mdp, verdict, 0, choices);
      }
      Truth found = Truth.FALSE;
      for (int choice = choices - 1; choice >= 0 && found != Truth.TRUE; choice--) {
        found = found.or(search(mdp, verdict, choice, choice + 1));
      }
      return found;
    } catch (TooMuchWork tooLarge) {
      return Truth.UNKNOWN;
    }
  }

  private Truth search(SensorMdp mdp, Verdict verdict, int firstChoice, int endChoice) {
    Set<State> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<State> states = new ArrayList<>(List.of(space.initial()));
    seen.add(space.initial());
    long effort = 0;
    for (int next = 0; next < states.size() && effort < MAX_EFFORT; next++) {
      if (states.get(next).verdict() == verdict) {
        return Truth.TRUE;
      }
      Exits exits = mdp.from(states.get(next));
      effort += exits.effort;
      for (int target = 0; target < exits.targets.size(); target++) {
        for (int choice = firstChoice; choice < endChoice; choice++) {
          if (exits.chances[choice][target] > 0 && seen.add(exits.targets.get(target))) {
            states.add(exits.targets.get(target));
          }
        }
      }
    }
    boolean sure =
        effort < MAX_EFFORT
            && !space.hasAssumed()
            && states.stream().allMatch(State::isModelledFaithfully);
    return sure ? Truth.FALSE : Truth.UNKNOWN;
  }
}

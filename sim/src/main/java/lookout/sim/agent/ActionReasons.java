package lookout.sim.agent;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The verdicts received at one barrel, kept so that each action can name those that led to it. */
final class ActionReasons {
  private static final String SATISFIED = "satisfied";
  private static final String VIOLATED = "violated";
  private static final String UNDEFINED = "undefined";

  private final Set<AgentAction.Ground> received = new LinkedHashSet<>();

  /** The agent acts on a violation at once, so one from an earlier step explains nothing more. */
  void nextStep() {
    forget(VIOLATED);
  }

  void add(String property, String verdict) {
    received.add(new AgentAction.Ground(property, verdict));
  }

  List<AgentAction.Ground> explain(AgentAction.Kind kind) {
    List<AgentAction.Ground> grounds =
        switch (kind) {
          case PASS -> having(SATISFIED);
          case WARN, RETREAT -> having(VIOLATED);
          case LOOK_AGAIN, GIVE_UP -> having(UNDEFINED);
          case LOOK, FINISH -> List.of();
        };
    if (kind == AgentAction.Kind.LOOK) {
      received.clear();
    } else if (kind == AgentAction.Kind.LOOK_AGAIN) {
      forget(UNDEFINED);
    }
    return grounds;
  }

  private List<AgentAction.Ground> having(String verdict) {
    return received.stream().filter(ground -> ground.verdict().equals(verdict)).toList();
  }

  private void forget(String verdict) {
    received.removeIf(ground -> ground.verdict().equals(verdict));
  }
}

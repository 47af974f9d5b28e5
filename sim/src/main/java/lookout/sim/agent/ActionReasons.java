package lookout.sim.agent;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The verdicts heard at one barrel, kept so that each deed can name those that led to it. */
final class ActionReasons {
  private static final String SATISFIED = "satisfied";
  private static final String VIOLATED = "violated";
  private static final String UNDEFINED = "undefined";

  private final Set<AgentAction.Ground> heard = new LinkedHashSet<>();

  /** The agent acts on a violation at once, so one from an earlier step explains nothing more. */
  void nextStep() {
    forget(VIOLATED);
  }

  void add(String property, String verdict) {
    heard.add(new AgentAction.Ground(property, verdict));
  }

  List<AgentAction.Ground> explain(AgentAction.Kind deed) {
    List<AgentAction.Ground> grounds =
        switch (deed) {
          case PASS -> having(SATISFIED);
          case WARN, RETREAT -> having(VIOLATED);
          case LOOK_AGAIN, GIVE_UP -> having(UNDEFINED);
          case LOOK, FINISH -> List.of();
        };
    if (deed == AgentAction.Kind.LOOK) {
      heard.clear();
    } else if (deed == AgentAction.Kind.LOOK_AGAIN) {
      forget(UNDEFINED);
    }
    return grounds;
  }

  private List<AgentAction.Ground> having(String verdict) {
    return heard.stream().filter(ground -> ground.verdict().equals(verdict)).toList();
  }

  private void forget(String verdict) {
    heard.removeIf(ground -> ground.verdict().equals(verdict));
  }
}

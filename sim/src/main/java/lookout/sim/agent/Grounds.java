package lookout.sim.agent;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The verdicts heard at one barrel, kept so that each deed can name those that led to it. */
final class Grounds {
  private static final String SATISFIED = "satisfied";
  private static final String VIOLATED = "violated";
  private static final String UNDEFINED = "undefined";

  private final Set<Deed.Ground> heard = new LinkedHashSet<>();

  /** The agent acts on a violation at once, so one from an earlier step explains nothing more. */
  void nextStep() {
    forget(VIOLATED);
  }

  void add(String property, String verdict) {
    heard.add(new Deed.Ground(property, verdict));
  }

  List<Deed.Ground> explain(Deed.Kind deed) {
    List<Deed.Ground> grounds =
        switch (deed) {
          case PASS -> having(SATISFIED);
          case WARN, RETREAT -> having(VIOLATED);
          case LOOK_AGAIN, GIVE_UP -> having(UNDEFINED);
          case LOOK, FINISH -> List.of();
        };
    if (deed == Deed.Kind.LOOK) {
      heard.clear();
    } else if (deed == Deed.Kind.LOOK_AGAIN) {
      forget(UNDEFINED);
    }
    return grounds;
  }

  private List<Deed.Ground> having(String verdict) {
    return heard.stream().filter(ground -> ground.verdict().equals(verdict)).toList();
  }

  private void forget(String verdict) {
    heard.removeIf(ground -> ground.verdict().equals(verdict));
  }
}

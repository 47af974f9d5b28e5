package lookout.sim.demo;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lookout.monitor.Semantics;
import lookout.spec.Spec;

/** One of the monitors that the demo sets side by side. */
public record MonitorVariant(String name, Spec spec) {

  /**
   * The paper's four monitors and the lookahead one, each as near to the user's spec as its kind
   * allows. The first two have no budget, as in the paper.
   */
  public static List<MonitorVariant> lineUp(Specs specs) {
    Spec given = specs.asGiven();
    Map<String, String> sound = new HashMap<>();
    if (given.semantics() == Semantics.CLASSIC) {
      sound.put("semantics", "kleene");
    }
    if (given.window() == 0) {
      sound.put("window", "2");
    }
    if (given.policyName().equals("lookahead")) {
      sound.put("policy", "metric2");
    }
    return List.of(
        of("classic", specs, sound, Map.of("semantics", "classic", "budget", "0", "window", "")),
        of("passive", specs, sound, Map.of("budget", "0", "window", "")),
        of("active", specs, sound, Map.of("window", "")),
        of("reactive", specs, sound, Map.of()),
        of("lookahead", specs, sound, Map.of("policy", "lookahead")));
  }

  private static MonitorVariant of(
      String name, Specs specs, Map<String, String> common, Map<String, String> own) {
    Map<String, String> changes = new HashMap<>(common);
    changes.putAll(own);
    return new MonitorVariant(name, specs.with(changes));
  }
}

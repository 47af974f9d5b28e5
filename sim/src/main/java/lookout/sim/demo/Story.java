package lookout.sim.demo;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import lookout.ltl.Durations;
import lookout.monitor.Semantics;
import lookout.sim.agent.AgentAction;
import lookout.sim.world.Barrel;
import lookout.sim.world.Dropout;
import lookout.sim.world.Scenario;
import lookout.spec.SensorSpec;
import lookout.spec.Spec;
import lookout.text.Spelling;

/** Puts a scenario and its run into words. */
public final class Story {
  private static final int WIDTH = 100;
  private static final int STRIP = 80;

  private Story() {}

  /** What the rover is up against. */
  private static List<String> setting(Scenario scenario, Spec spec) {
    int count = scenario.barrels().size();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "A rover inspects "
            + (count == 1 ? "a barrel" : count + " barrels")
            + " of nuclear waste: "
            + scenario.barrels().stream().map(Story::describe).collect(joining(", "))
            + ".");
    scenario.dropouts().forEach(dropout -> sentences.add(describe(dropout)));
    if (!spec.sensors().isEmpty()) {
      sentences.add(
          "The monitor may spend "
              + plain(spec.budget())
              + " on sensors at a time: "
              + spec.sensors().stream()
                  .map(each -> "the " + name(each) + " costs " + plain(each.sensor().cost()))
                  .collect(joining(", "))
              + ".");
    }
    sentences.add("The rover's agent knows only the monitor's verdicts.");
    return Spelling.wrap(String.join(" ", sentences), WIDTH);
  }

  /** The setting, what the agent did and why, then when each sensor was on. */
  public static List<String> of(MissionRun run, Scenario scenario, Spec spec) {
    List<String> lines = new ArrayList<>(setting(scenario, spec));
    lines.add("");
    lines.add("The agent under " + monitorOf(spec) + ", and the verdicts that it acted on:");
    for (AgentAction action : run.actions()) {
      if (action.kind() != AgentAction.Kind.LOOK) {
        lines.add(line(action) + (run.misled(action) ? " (wrong)" : ""));
      }
    }
    if (!spec.sensors().isEmpty()) {
      lines.add("");
      lines.add(labelled("rover near", bays(run, scenario)));
      spec.sensors()
          .forEach(sensor -> lines.add(labelled(name(sensor) + " on", strip(run, sensor))));
    }
    return lines;
  }

  private static String monitorOf(Spec spec) {
    return spec.semantics() == Semantics.CLASSIC
        ? "classic semantics"
        : "the policy " + spec.policyName();
  }

  static String line(AgentAction action) {
    String grounds =
        action.grounds().stream()
            .map(ground -> ground.property() + " " + ground.verdict())
            .collect(joining(", "));
    return String.format(
            Locale.ROOT,
            "%5.1f s  %-24s %s",
            action.time().toMillis() / 1e3,
            describe(action),
            grounds)
        .stripTrailing();
  }

  static String window(Spec spec) {
    Duration period = spec.step().period();
    return period == null
        ? spec.window() + " steps"
        : Durations.format(period.multipliedBy(spec.window()));
  }

  static String describe(AgentAction action) {
    String place = action.place();
    return switch (action.kind()) {
      case LOOK -> "looks at " + place;
      case LOOK_AGAIN -> "looks at " + place + " again";
      case PASS -> "passes " + place + " as safe";
      case GIVE_UP -> "leaves " + place + " in doubt";
      case WARN -> "warns of a cut in " + place;
      case RETREAT -> "flees from gamma at " + place;
      case FINISH -> "is back at base";
    };
  }

  private static String describe(Barrel barrel) {
    String faults = faultsOf(barrel);
    return barrel.name() + (faults.isEmpty() ? " is sound" : " has " + faults);
  }

  /** Such as "rust and beta", or nothing. */
  static String faultsOf(Barrel barrel) {
    List<String> faults = new ArrayList<>();
    addIf(faults, barrel.cut(), "a cut");
    addIf(faults, barrel.rust(), "rust");
    addIf(faults, barrel.source().alpha() > 0, "alpha");
    addIf(faults, barrel.source().beta() > 0, "beta");
    addIf(faults, barrel.source().gamma() > 0, "gamma");
    return String.join(" and ", faults);
  }

  private static void addIf(List<String> words, boolean present, String word) {
    if (present) {
      words.add(word);
    }
  }

  private static String describe(Dropout dropout) {
    Duration length = dropout.length();
    Barrel barrel = dropout.barrel();
    String from = Durations.format(dropout.from());
    String when;
    if (barrel == null) {
      when =
          dropout.from().isZero() ? "" : " from second " + plain(dropout.from().toMillis() / 1e3);
    } else {
      when =
          (dropout.from().isZero() ? " at " : " from " + from + " after reaching ") + barrel.name();
    }
    return "The "
        + dropout.instrument().label()
        + (dropout.loss() == 1
            ? " fails"
            : " loses " + Math.round(100 * dropout.loss()) + "% of its readings")
        + (length == null ? "" : " for " + Durations.format(length))
        + when
        + ".";
  }

  /** Names each bay where the rover enters it. */
  private static String bays(MissionRun run, Scenario scenario) {
    StringBuilder strip = new StringBuilder();
    String before = "";
    for (MissionRun.Fix fix : run.path()) {
      if (cellOf(fix.time(), run) >= strip.length()) {
        String bay = scenario.bayAt(fix.position()).map(Barrel::name).orElse("");
        strip.append(bay.isEmpty() ? " " : bay.equals(before) ? "-" : bay);
        before = bay;
      }
    }
    return strip.toString();
  }

  private static String strip(MissionRun run, SensorSpec sensor) {
    char[] cells = ".".repeat(STRIP).toCharArray();
    int from = 0;
    for (MissionRun.SensorsOn step : run.sensorsOn()) {
      int to = cellOf(step.time(), run);
      if (step.names().contains(sensor.name())) {
        Arrays.fill(cells, Math.min(from, to), to + 1, '#');
      }
      from = to + 1;
    }
    return new String(cells);
  }

  private static int cellOf(Duration time, MissionRun run) {
    return (int) Math.min(STRIP - 1, STRIP * time.toMillis() / run.duration().toMillis());
  }

  private static String labelled(String label, String strip) {
    return String.format(Locale.ROOT, "%-16s %s", label, strip).stripTrailing();
  }

  private static String name(SensorSpec sensor) {
    return Spelling.printable(sensor.name());
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}

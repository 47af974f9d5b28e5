package lookout.sim.demo;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import lookout.monitor.OnFinal;
import lookout.monitor.Semantics;
import lookout.sim.agent.AgentAction;
import lookout.spec.PropertySpec;
import lookout.spec.Spec;
import lookout.text.Spelling;

/** The table of monitors, each run on the same scenario and seed. */
public final class Comparison {
  private static final String WRONG = "*";
  private static final String NOTHING = "-";
  private static final int GAP = 2;

  /** A property that was decided more often than this shows counts, not a letter each time. */
  private static final int MAX_LETTERS = 15;

  private record Column(MonitorVariant variant, MissionRun run) {}

  private final List<Column> columns;
  private final List<List<String>> rows = new ArrayList<>();

  private Comparison(List<Column> columns) {
    this.columns = columns;
  }

  /** Runs the mission once for each variant, and gives the table's lines. */
  public static List<String> run(Mission mission, List<MonitorVariant> variants) {
    List<Column> columns =
        variants.stream().map(each -> new Column(each, mission.run(each.spec()))).toList();
    return new Comparison(columns).lines();
  }

  private List<String> lines() {
    row("", column -> column.variant().name().toUpperCase(Locale.ROOT));
    row("takes unseen as", column -> unseenIs(column.variant().spec()));
    row("picks sensors", column -> picks(column.variant().spec()));
    rule();
    List<PropertySpec> properties = columns.get(0).variant().spec().properties();
    for (int p = 0; p < properties.size(); p++) {
      int index = p;
      PropertySpec property = properties.get(p);
      row(Spelling.printable(property.name()), column -> verdicts(column.run(), property, index));
    }
    rule();
    runRow("wrong verdicts", run -> run.judged() ? "" + run.wrongVerdicts() : "cannot tell");
    runRow("passed as safe", run -> places(run, AgentAction.Kind.PASS));
    runRow("warned of a cut", run -> places(run, AgentAction.Kind.WARN));
    runRow("fled from gamma", run -> places(run, AgentAction.Kind.RETREAT));
    runRow("left in doubt", run -> places(run, AgentAction.Kind.GIVE_UP));
    runRow("extra looks", run -> "" + actions(run, AgentAction.Kind.LOOK_AGAIN).size());
    runRow("sensor energy", run -> Math.round(run.joules()) + " J");
    runRow("  vs. all on", Comparison::shareOfAllOn);

    List<String> lines =
        new ArrayList<>(List.of("", "The same scenario and seed under five monitors:"));
    lines.addAll(layOut());
    lines.add("");
    lines.add("* is wrong by the simulator's ground truth, or follows from a wrong verdict.");
    lines.add(
        "S, V and U are satisfied, violated and undefined: one for each look, grouped by barrel.");
    lines.add(
        "Try --set budget=2, --scenario flaky or --report demo.html. docs/mission.md explains the rest.");
    return lines;
  }

  private static String unseenIs(Spec spec) {
    return spec.semantics() == Semantics.CLASSIC ? "false" : "unknown";
  }

  private static String picks(Spec spec) {
    if (spec.sensors().isEmpty()) {
      return NOTHING;
    }
    if (spec.budget() == 0) {
      return "no budget";
    }
    if (spec.window() == 0) {
      return "once";
    }
    return spec.policyName().equals("lookahead") ? "planning ahead" : "every " + Story.window(spec);
  }

  private static String verdicts(MissionRun run, PropertySpec property, int index) {
    List<MissionRun.Ruling> rulings =
        run.rulings().stream().filter(each -> each.property().equals(property.name())).toList();
    if (property.onFinal() != OnFinal.RESTART || rulings.isEmpty()) {
      boolean wrong = rulings.stream().anyMatch(MissionRun.Ruling::wrong);
      return run.verdicts().get(index).label() + (wrong ? WRONG : "");
    }
    if (rulings.size() <= MAX_LETTERS) {
      return byBarrel(rulings, actions(run, AgentAction.Kind.LOOK));
    }
    List<String> letters = rulings.stream().map(Comparison::letter).toList();
    return letters.stream()
        .distinct()
        .map(letter -> letters.stream().filter(letter::equals).count() + letter)
        .collect(joining(" "));
  }

  private static String byBarrel(List<MissionRun.Ruling> rulings, List<AgentAction> firstLooks) {
    StringBuilder letters = new StringBuilder();
    long before = 0;
    for (MissionRun.Ruling ruling : rulings) {
      long barrel =
          firstLooks.stream().filter(look -> look.time().compareTo(ruling.time()) < 0).count();
      letters.append(barrel == before ? "" : " ").append(letter(ruling));
      before = barrel;
    }
    return letters.toString().strip();
  }

  private static String letter(MissionRun.Ruling ruling) {
    return ruling.verdict().name().charAt(0) + (ruling.wrong() ? WRONG : "");
  }

  private static List<AgentAction> actions(MissionRun run, AgentAction.Kind kind) {
    return run.actions().stream().filter(action -> action.kind() == kind).toList();
  }

  private static String places(MissionRun run, AgentAction.Kind kind) {
    String places =
        actions(run, kind).stream()
            .map(action -> action.place() + (run.misled(action) ? WRONG : ""))
            .collect(joining(" "));
    return places.isEmpty() ? NOTHING : places;
  }

  private static String shareOfAllOn(MissionRun run) {
    return Math.round(100 * run.joules() / run.joulesIfAllOn()) + "%";
  }

  private void runRow(String label, Function<MissionRun, String> cell) {
    row(label, column -> cell.apply(column.run()));
  }

  private void row(String label, Function<Column, String> cell) {
    List<String> row = new ArrayList<>(List.of(label));
    columns.forEach(column -> row.add(cell.apply(column)));
    rows.add(row);
  }

  private void rule() {
    rows.add(List.of());
  }

  private List<String> layOut() {
    int[] widths = new int[columns.size() + 1];
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String cell = row.isEmpty() ? "-".repeat(widths[i]) : row.get(i);
        line.append(cell).append(" ".repeat(widths[i] - cell.length() + GAP));
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }
}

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

/** The table of monitors, each flown on the same scenario and seed. */
public final class Comparison {
  private static final String WRONG = "*";
  private static final String NOTHING = "-";
  private static final int GAP = 2;

  /** A property that was decided more often than this shows counts, not a letter each time. */
  private static final int MAX_LETTERS = 15;

  private record Column(MonitorVariant variant, Flight flight) {}

  private final List<Column> columns;
  private final List<List<String>> rows = new ArrayList<>();

  private Comparison(List<Column> columns) {
    this.columns = columns;
  }

  /** Flies the mission once for each variant, and gives the table's lines. */
  public static List<String> fly(Mission mission, List<MonitorVariant> variants) {
    List<Column> columns =
        variants.stream().map(each -> new Column(each, mission.fly(each.spec()))).toList();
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
      row(
          Spelling.printable(property.name()),
          column -> verdicts(column.flight(), property, index));
    }
    rule();
    flightRow(
        "wrong verdicts", flight -> flight.judged() ? "" + flight.wrongVerdicts() : "cannot tell");
    flightRow("passed as safe", flight -> places(flight, AgentAction.Kind.PASS));
    flightRow("warned of a cut", flight -> places(flight, AgentAction.Kind.WARN));
    flightRow("fled from gamma", flight -> places(flight, AgentAction.Kind.RETREAT));
    flightRow("left in doubt", flight -> places(flight, AgentAction.Kind.GIVE_UP));
    flightRow("extra looks", flight -> "" + deeds(flight, AgentAction.Kind.LOOK_AGAIN).size());
    flightRow("sensor energy", flight -> Math.round(flight.joules()) + " J");
    flightRow("  vs. all on", Comparison::shareOfAllOn);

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

  private static String verdicts(Flight flight, PropertySpec property, int index) {
    List<Flight.Ruling> rulings =
        flight.rulings().stream().filter(each -> each.property().equals(property.name())).toList();
    if (property.onFinal() != OnFinal.RESTART || rulings.isEmpty()) {
      boolean wrong = rulings.stream().anyMatch(Flight.Ruling::wrong);
      return flight.verdicts().get(index).label() + (wrong ? WRONG : "");
    }
    if (rulings.size() <= MAX_LETTERS) {
      return byBarrel(rulings, deeds(flight, AgentAction.Kind.LOOK));
    }
    List<String> letters = rulings.stream().map(Comparison::letter).toList();
    return letters.stream()
        .distinct()
        .map(letter -> letters.stream().filter(letter::equals).count() + letter)
        .collect(joining(" "));
  }

  private static String byBarrel(List<Flight.Ruling> rulings, List<AgentAction> firstLooks) {
    StringBuilder letters = new StringBuilder();
    long before = 0;
    for (Flight.Ruling ruling : rulings) {
      long barrel =
          firstLooks.stream().filter(look -> look.time().compareTo(ruling.time()) < 0).count();
      letters.append(barrel == before ? "" : " ").append(letter(ruling));
      before = barrel;
    }
    return letters.toString().strip();
  }

  private static String letter(Flight.Ruling ruling) {
    return ruling.verdict().name().charAt(0) + (ruling.wrong() ? WRONG : "");
  }

  private static List<AgentAction> deeds(Flight flight, AgentAction.Kind kind) {
    return flight.deeds().stream().filter(deed -> deed.kind() == kind).toList();
  }

  private static String places(Flight flight, AgentAction.Kind kind) {
    String places =
        deeds(flight, kind).stream()
            .map(deed -> deed.place() + (flight.misled(deed) ? WRONG : ""))
            .collect(joining(" "));
    return places.isEmpty() ? NOTHING : places;
  }

  private static String shareOfAllOn(Flight flight) {
    return Math.round(100 * flight.joules() / flight.joulesIfAllOn()) + "%";
  }

  private void flightRow(String label, Function<Flight, String> cell) {
    row(label, column -> cell.apply(column.flight()));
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

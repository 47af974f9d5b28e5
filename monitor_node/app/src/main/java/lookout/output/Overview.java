package lookout.output;

import java.util.ArrayList;
import java.util.List;
import lookout.results.Summary;
import lookout.spec.Spec;
import lookout.text.Figures;
import lookout.text.Spelling;

/** The table that ends several inputs: a row for each, and a column for each property. */
public final class Overview {
  private final Table table;
  private int inputs;

  public Overview(Spec spec) {
    List<String> headings = new ArrayList<>(List.of("input"));
    spec.properties().forEach(property -> headings.add(property.name()));
    headings.add("");
    table = new Table(headings.toArray(new String[0]));
  }

  /** Adds the next input. */
  public void add(Summary summary) {
    List<String> cells = new ArrayList<>(List.of(Spelling.printable(summary.source())));
    summary.properties().forEach(property -> cells.add(property.outcome().label()));
    cells.add(
        summary.error() == null ? "" : summary.steps() == 0 ? "(not monitored)" : "(cut short)");
    table.row(cells.toArray(new String[0]));
    inputs++;
  }

  @Override
  public String toString() {
    return "Outcomes of " + Figures.count(inputs, "input") + "\n" + table;
  }
}

package lookout.output;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lookout.ltl.Truth;
import lookout.monitor.Verdict;
import lookout.rational.RationalMonitor;
import lookout.rational.Step;
import lookout.results.StepContext;
import lookout.spec.PropertySpec;
import lookout.text.Figures;
import lookout.text.Spelling;

/** Says why a verdict changed: the part that failed, and what the monitor saw in that step. */
final class Explanation {
  private static final int MAX_ITEMS = 16;
  private static final int LONGEST_PART = 300;

  private final Map<String, Integer> atomIndex = new HashMap<>();

  Explanation(RationalMonitor monitor) {
    for (String atom : monitor.atoms()) {
      atomIndex.put(atom, atomIndex.size());
    }
  }

  /** Appends the indented lines that explain the verdict of the property at {@code index}. */
  void append(
      StringBuilder text, PropertySpec property, int index, Step step, StepContext context) {
    Verdict verdict = step.verdict(index);
    Collection<String> atoms = property.property().atoms();
    if (verdict == Verdict.VIOLATED) {
      line(text, "rule:   ", List.of(shortened(property.text())));
      for (String part : firstOf(step.failedParts(index))) {
        line(text, "failed: ", List.of(shortened(part)));
      }
      line(text, "seen:   ", values(atoms, step, context, true));
      if (context.hasTime()) {
        line(text, "time:   ", List.of(Figures.stamp(context.timeNanos())));
      }
    } else if (verdict != Verdict.SATISFIED && verdict != Verdict.UNKNOWN) {
      line(text, "missed: ", values(atoms, step, context, false));
    }
  }

  private List<String> values(
      Collection<String> atoms, Step step, StepContext context, boolean withKnown) {
    List<String> values = new ArrayList<>();
    for (String name : atoms) {
      int atom = atomIndex.getOrDefault(name, -1);
      Truth seen = step.seen(atom);
      if (seen == Truth.UNKNOWN) {
        values.add(
            name + (withKnown ? " = unknown (" : " (") + context.whyUnknown(atom).label() + ")");
      } else if (withKnown) {
        values.add(name + (seen == Truth.TRUE ? " = true" : " = false"));
      }
    }
    return firstOf(values);
  }

  private static String shortened(String formula) {
    String line = formula.replace('\n', ' ');
    return line.length() > LONGEST_PART ? line.substring(0, LONGEST_PART) + "..." : line;
  }

  private static List<String> firstOf(List<String> items) {
    if (items.size() <= MAX_ITEMS) {
      return items;
    }
    List<String> shown = new ArrayList<>(items.subList(0, MAX_ITEMS));
    shown.add("and " + (items.size() - MAX_ITEMS) + " more");
    return shown;
  }

  private static void line(StringBuilder text, String label, List<String> items) {
    if (!items.isEmpty()) {
      text.append("    ").append(label);
      text.append(Spelling.printable(String.join(", ", items))).append('\n');
    }
  }
}

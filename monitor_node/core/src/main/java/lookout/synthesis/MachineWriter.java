package lookout.synthesis;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.function.BiFunction;

/** Writes a machine as DOT or HOA. Both may throw {@link lookout.bdd.TooMuchWork}. */
public final class MachineWriter {
  private final String name;
  private final MinimalMachine machine;
  private final Vocabulary vocabulary;

  public MachineWriter(String name, MinimalMachine machine, Vocabulary vocabulary) {
    this.name = name;
    this.machine = machine;
    this.vocabulary = vocabulary;
  }

  public String dot() {
    Guards guards = new Guards(machine.branches);
    StringBuilder out = new StringBuilder("digraph \"" + dotEscaped(name) + "\" {\n");
    out.append("  label=\"").append(dotEscaped(name)).append("\";\n");
    out.append("  labelloc=t;\n  rankdir=LR;\n  node [shape=box, style=rounded];\n");
    out.append("  start [shape=point];\n  start -> 0;\n");
    for (int state = 0; state < machine.size(); state++) {
      out.append("  ").append(state).append(" [label=\"").append(machine.verdict(state).label());
      out.append(machine.verdict(state).isFinal() ? "\", peripheries=2];\n" : "\"];\n");
      for (int target : machine.targets(state)) {
        List<String> terms = terms(guards, state, target, vocabulary::text, " & ", "true");
        out.append("  ").append(state).append(" -> ").append(target).append(" [label=\"");
        out.append(dotEscaped(String.join("\n| ", terms))).append("\"];\n");
      }
    }
    return out.append("}\n").toString();
  }

  public String hoa() {
    Guards guards = new Guards(machine.branches);
    StringBuilder out = new StringBuilder("HOA: v1\nname: " + hoaQuoted(name) + "\n");
    out.append("tool: \"lookout\"\nStates: ").append(machine.size()).append("\nStart: 0\n");
    out.append("AP: ").append(vocabulary.propositions().size());
    for (String proposition : vocabulary.propositions()) {
      out.append(' ').append(hoaQuoted(proposition));
    }
    out.append("\nacc-name: all\nAcceptance: 0 t\n");
    out.append("properties: trans-labels explicit-labels state-acc deterministic complete\n");
    out.append("--BODY--\n");
    for (int state = 0; state < machine.size(); state++) {
      out.append("State: ").append(state).append(' ');
      out.append(hoaQuoted(machine.verdict(state).label())).append('\n');
      for (int target : machine.targets(state)) {
        List<String> terms = terms(guards, state, target, vocabulary::label, "&", "t");
        out.append('[').append(String.join(" | ", terms)).append("] ").append(target).append('\n');
      }
    }
    return out.append("--END--\n").toString();
  }

  private List<String> terms(
      Guards guards,
      int state,
      int target,
      BiFunction<Integer, Integer, String> test,
      String and,
      String always) {
    List<String> terms = new ArrayList<>();
    for (SortedMap<Integer, Integer> term : guards.of(machine.successors(state), target)) {
      List<String> tests = new ArrayList<>();
      term.forEach((place, values) -> tests.add(test.apply(place, values)));
      terms.add(tests.isEmpty() ? always : String.join(and, tests));
    }
    return terms;
  }

  /** Graphviz reads entities in a plain label too, so an ampersand that could start one is one. */
  private static String dotEscaped(String text) {
    return backslashed(text).replace("\n", "\\n").replaceAll("&(?! )", "&amp;");
  }

  private static String hoaQuoted(String text) {
    return '"' + backslashed(text) + '"';
  }

  private static String backslashed(String text) {
    return text.replace("\\", "\\\\").replace("\"", "\\\"");
  }
}

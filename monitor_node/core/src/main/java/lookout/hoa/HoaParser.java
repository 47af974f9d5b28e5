package lookout.hoa;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import lookout.hoa.Automaton.Edge;
import lookout.hoa.HoaScanner.Kind;
import lookout.ltl.Formula;

/** The header and body of one automaton in HOA v1 (Babiak et al., CAV 2015). */
final class HoaParser {
  static final int MAX_ATOMS = 10_000;
  private static final int MAX_STATES = 100_000;
  private static final int MAX_SETS = 64;
  private static final int MAX_IMPLICIT_ATOMS = 16;
  private static final long MAX_LABEL_TERMS = 1_000_000;
  private static final String ASK_FOR_BUCHI =
      "ask for a (generalised) Büchi automaton, as ltl2tgba or Owl's ltl2ngba write";

  private final HoaScanner in;
  private final LabelParser labels;
  private final List<String> atoms = new ArrayList<>();
  private final List<Integer> starts = new ArrayList<>();
  private final List<List<Edge>> edges = new ArrayList<>();
  private final Set<Integer> described = new HashSet<>();
  private final IdentityHashMap<Formula, Formula> namedLabels = new IdentityHashMap<>();
  private int stateLimit = MAX_STATES;
  private int sets;
  private long requiredSets;
  private boolean acceptsNothing;
  private long labelTerms;

  HoaParser(String text) {
    this.in = new HoaScanner(text);
    this.labels = new LabelParser(in);
  }

  Automaton parse() {
    header();
    in.expect("--BODY--");
    while (in.take("State:")) {
      state();
    }
    in.expect("--END--");
    if (in.kind() != Kind.END) {
      throw in.error("more follows the end of the automaton", "keep one automaton in a file");
    }
    return new Automaton(atoms, acceptsNothing ? List.of() : starts, edges);
  }

  private void header() {
    in.expect("HOA:");
    if (!in.take("v1")) {
      throw in.error("HOA version '" + in.text() + "' is not supported", "write it as HOA v1");
    }
    Set<String> seen = new HashSet<>();
    while (in.kind() == Kind.HEADER && !in.sees("State:")) {
      String name = in.text();
      if (!seen.add(name) && Set.of("States:", "AP:", "Acceptance:").contains(name)) {
        throw in.error(name + " is given twice", "remove one");
      }
      item(name);
    }
    if (!seen.contains("Acceptance:")) {
      throw in.error("the header has no Acceptance:", "add one, such as Acceptance: 1 Inf(0)");
    }
    if (labels.mostUsed() >= atoms.size()) {
      throw in.error(
          "an alias uses proposition " + labels.mostUsed() + ", which does not exist",
          "list it under AP:");
    }
    if (edges.size() > stateLimit) {
      throw in.error("a start state does not exist", "correct Start: or States:");
    }
  }

  private void item(String name) {
    if (in.take("States:")) {
      stateLimit = in.number("the number of states", MAX_STATES + 1, "split the property");
    } else if (in.take("Start:")) {
      starts.add(stateNumber());
    } else if (in.take("AP:")) {
      propositions();
    } else if (in.take("Alias:")) {
      labels.alias();
    } else if (in.take("Acceptance:")) {
      sets = in.number("the number of acceptance sets", MAX_SETS + 1, "use ltl2tgba -B");
      acceptance(0);
    } else if (Character.isUpperCase(name.charAt(0))) {
      // HOA keeps capitals for the items that change an automaton's meaning.
      throw in.error("the header item " + name + " is not supported", ASK_FOR_BUCHI);
    } else {
      do {
        in.advance();
      } while (in.kind() == Kind.NAME || in.kind() == Kind.NUMBER || in.kind() == Kind.STRING);
    }
  }

  private void propositions() {
    int count = in.number("the number of propositions", MAX_ATOMS + 1, "split the property");
    Set<String> distinct = new HashSet<>();
    while (atoms.size() < count) {
      if (in.kind() == Kind.STRING && !distinct.add(in.text())) {
        throw in.error("the proposition \"" + in.text() + "\" is listed twice", "remove one");
      }
      atoms.add(in.expect(Kind.STRING, count + " names in double quotes"));
    }
  }

  private void acceptance(int depth) {
    do {
      if (depth < Formula.MAX_DEPTH && in.take("(")) {
        acceptance(depth + 1);
        in.expect(")");
      } else if (in.take("f")) {
        acceptsNothing = true;
      } else if (!in.take("t")) {
        refuse("Fin", "acceptance with Fin (co-Büchi, Rabin, Streett or parity)");
        in.expect("Inf");
        in.expect("(");
        refuse("!", "a complemented acceptance set, Inf(!n),");
        requiredSets |= acceptanceSet();
        in.expect(")");
      }
    } while (in.take("&"));
    refuse("|", "a disjunction in the acceptance condition");
  }

  private void state() {
    Formula stateLabel = in.sees("[") ? label() : null;
    if (in.kind() == Kind.NUMBER && in.text().length() < 10) {
      if (!described.add(Integer.parseInt(in.text()))) {
        throw in.error("state " + in.text() + " is described twice", "merge the two");
      }
    }
    List<Edge> leaving = edges.get(stateNumber());
    if (in.kind() == Kind.STRING) {
      in.advance();
    }
    long stateMarks = marks();
    boolean labelled = in.sees("[");
    boolean implicit = !labelled && stateLabel == null;
    while (in.sees("[") || in.kind() == Kind.NUMBER) {
      if (in.sees("[") != labelled || (labelled && stateLabel != null)) {
        throw in.error(
            "this state mixes ways of labelling", "label the state, or all its edges, or neither");
      }
      Formula label = stateLabel;
      if (label == null) {
        label = labelled ? label() : implicitLabel(leaving.size());
      }
      labelTerms += label.size();
      if (labelTerms > MAX_LABEL_TERMS) {
        throw in.error(
            "the labels have more than " + MAX_LABEL_TERMS + " terms", "split the property");
      }
      int target = stateNumber();
      leaving.add(new Edge(label, target, requiredSets & ~(stateMarks | marks())));
    }
    if (implicit && !leaving.isEmpty() && leaving.size() != 1 << atoms.size()) {
      throw in.error(
          "the state above has " + leaving.size() + " edges with implicit labels",
          "give it " + (1 << atoms.size()) + ", one for each valuation, or label them");
    }
  }

  private Formula label() {
    in.expect("[");
    Formula label = labels.label(atoms.size());
    in.expect("]");
    return LabelParser.named(label, atoms, namedLabels);
  }

  private Formula implicitLabel(int rank) {
    if (atoms.size() > MAX_IMPLICIT_ATOMS) {
      throw in.error(
          "implicit labels over more than "
              + MAX_IMPLICIT_ATOMS
              + " propositions are not supported",
          "label the edges");
    }
    return LabelParser.named(labels.implicit(rank, atoms.size()), atoms, new IdentityHashMap<>());
  }

  private int stateNumber() {
    int state = in.number("a state's number", stateLimit, "correct it, or States:");
    refuse("&", "universal branching (an alternating automaton)");
    while (edges.size() <= state) {
      edges.add(new ArrayList<>(0));
    }
    return state;
  }

  private long marks() {
    long marks = 0;
    if (in.take("{")) {
      while (!in.take("}")) {
        marks |= acceptanceSet();
      }
    }
    return marks;
  }

  private long acceptanceSet() {
    return 1L << in.number("an acceptance set's number", sets, "correct it, or Acceptance:");
  }

  private void refuse(String token, String feature) {
    if (in.sees(token)) {
      throw in.error(feature + " is not supported", ASK_FOR_BUCHI);
    }
  }
}

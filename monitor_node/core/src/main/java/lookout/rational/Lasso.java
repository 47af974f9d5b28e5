package lookout.rational;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lookout.hoa.Automaton;
import lookout.ltl.Formula;

/** An endless word: some letters, each the set of its true atoms, of which the last ones repeat. */
final class Lasso {
  /** An edge between pairs of a state and a place in the word, which go by number. */
  private record Link(int from, int to, long missedSets) {}

  private final List<Set<String>> letters;
  private final int loopStart;
  private long work;

  Lasso(List<Set<String>> letters, int loopStart) {
    this.letters = letters;
    this.loopStart = loopStart;
  }

  /** How many edges and parts of labels it has looked at. */
  long work() {
    return work;
  }

  /** Emerson and Lei's fixpoint: keeps the pairs that can go on to an edge of every set. */
  boolean isAcceptedBy(Automaton automaton) {
    List<Link> links = linksOf(automaton);
    // With no acceptance set, any endless run will do, which one set that no edge misses says.
    long sets = 1;
    BitSet kept = new BitSet();
    for (Link link : links) {
      sets |= link.missedSets;
      kept.set(link.from);
    }
    for (int before = -1; before != kept.cardinality(); ) {
      before = kept.cardinality();
      for (long rest = sets; rest != 0; rest &= rest - 1) {
        kept = reaching(links, Long.lowestOneBit(rest), kept);
      }
    }
    return !kept.isEmpty();
  }

  private BitSet reaching(List<Link> links, long set, BitSet kept) {
    BitSet found = new BitSet();
    for (int before = -1; before != found.cardinality(); ) {
      before = found.cardinality();
      work += links.size();
      for (int i = links.size() - 1; i >= 0; i--) {
        Link link = links.get(i);
        if (kept.get(link.from) && ((link.missedSets & set) == 0 ? kept : found).get(link.to)) {
          found.set(link.from);
        }
      }
    }
    return found;
  }

  /** The edges that some run on this word takes. */
  private List<Link> linksOf(Automaton automaton) {
    int length = letters.size();
    List<Integer> pairs = new ArrayList<>();
    Map<Integer, Integer> numbers = new HashMap<>();
    automaton.starts().forEach(start -> number(start * length, pairs, numbers));
    List<Link> links = new ArrayList<>();
    for (int from = 0; from < pairs.size(); from++) {
      int place = pairs.get(from) % length;
      int next = place + 1 < length ? place + 1 : loopStart;
      for (Automaton.Edge edge : automaton.edges(pairs.get(from) / length)) {
        if (holds(edge.label(), letters.get(place))) {
          int to = number(edge.target() * length + next, pairs, numbers);
          links.add(new Link(from, to, edge.missedSets()));
        }
      }
    }
    return links;
  }

  private static int number(int pair, List<Integer> pairs, Map<Integer, Integer> numbers) {
    Integer known = numbers.putIfAbsent(pair, pairs.size());
    if (known != null) {
      return known;
    }
    pairs.add(pair);
    return pairs.size() - 1;
  }

  private boolean holds(Formula label, Set<String> letter) {
    work++;
    if (label instanceof Formula.Atom atom) {
      return letter.contains(atom.name());
    }
    if (!(label instanceof Formula.Compound compound)) {
      return label.equals(Formula.TRUE);
    }
    int holding = 0;
    for (Formula operand : compound.operands()) {
      holding += holds(operand, letter) ? 1 : 0;
    }
    return switch (compound.operator()) {
      case NOT -> holding == 0;
      case AND -> holding == compound.operands().size();
      case OR -> holding > 0;
      default -> throw new IllegalArgumentException(label + " is no label");
    };
  }

  /** As in "{a} and then {} {a, b} for ever". */
  @Override
  public String toString() {
    List<String> words = new ArrayList<>();
    for (int place = 0; place < letters.size(); place++) {
      String then = place == loopStart && place > 0 ? "and then " : "";
      words.add(then + "{" + String.join(", ", letters.get(place)) + "}");
    }
    return String.join(" ", words) + " for ever";
  }
}

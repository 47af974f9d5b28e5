package lookout.synthesis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import lookout.bdd.TooMuchWork;
import lookout.engine.Branches;

/**
 * Writes the letters of an edge as a sum of terms. A term maps some places to the values that they
 * may have, a bit for each value; the other places may have any.
 */
final class Guards {
  private static final long MAX_WORK = 20_000_000;

  private final Branches branches;
  private final Map<Integer, Boolean> reaching = new HashMap<>();
  private final List<SortedMap<Integer, Integer>> terms = new ArrayList<>();
  private int root;
  private int leaf;
  private long work;

  Guards(Branches branches) {
    this.branches = branches;
  }

  /**
   * The letters for which a diagram gives that state.
   *
   * @throws TooMuchWork once the edges asked for so far have too many terms
   */
  List<SortedMap<Integer, Integer>> of(int diagram, int target) {
    root = diagram;
    leaf = ~target;
    reaching.clear();
    terms.clear();
    collect(diagram, new TreeMap<>());
    return List.copyOf(terms);
  }

  private void collect(int node, SortedMap<Integer, Integer> path) {
    if (!reaches(node) || terms.stream().anyMatch(term -> covers(term, path))) {
      return;
    }
    if (node == leaf) {
      SortedMap<Integer, Integer> term = widened(path);
      terms.removeIf(narrower -> covers(term, narrower));
      terms.add(term);
      return;
    }
    int[] children = branches.children(node);
    for (int value = 0; value < children.length; value++) {
      path.put(branches.place(node), 1 << value);
      collect(children[value], path);
    }
    path.remove(branches.place(node));
  }

  /** Lets each place have every value with which the term still leads only to the target. */
  private SortedMap<Integer, Integer> widened(SortedMap<Integer, Integer> path) {
    SortedMap<Integer, Integer> term = new TreeMap<>(path);
    for (int place : path.keySet()) {
      int values = 0;
      for (int value = 0; value < Vocabulary.MAX_VALUES; value++) {
        term.put(place, 1 << value);
        values |= leadsOnlyToTarget(root, term, new HashSet<>()) ? 1 << value : 0;
      }
      // A value that the place cannot have leads nowhere, and so is always allowed.
      term.put(place, values);
      term.remove(place, (1 << Vocabulary.MAX_VALUES) - 1);
    }
    return term;
  }

  private boolean leadsOnlyToTarget(int node, Map<Integer, Integer> term, Set<Integer> seen) {
    spend(1);
    if (node < 0 || !seen.add(node)) {
      return node >= 0 || node == leaf;
    }
    int[] children = branches.children(node);
    int values = term.getOrDefault(branches.place(node), -1);
    for (int value = 0; value < children.length; value++) {
      if ((values >> value & 1) == 1 && !leadsOnlyToTarget(children[value], term, seen)) {
        return false;
      }
    }
    return true;
  }

  private boolean covers(Map<Integer, Integer> term, Map<Integer, Integer> other) {
    spend(term.size() + 1);
    return term.entrySet().stream()
        .allMatch(test -> (other.getOrDefault(test.getKey(), -1) & ~test.getValue()) == 0);
  }

  private boolean reaches(int node) {
    spend(1);
    if (node < 0) {
      return node == leaf;
    }
    Boolean known = reaching.get(node);
    if (known == null) {
      known = false;
      for (int child : branches.children(node)) {
        known = known || reaches(child);
      }
      reaching.put(node, known);
    }
    return known;
  }

  private void spend(int amount) {
    work += amount;
    if (work > MAX_WORK) {
      throw new TooMuchWork();
    }
  }
}

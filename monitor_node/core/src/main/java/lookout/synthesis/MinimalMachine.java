package lookout.synthesis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lookout.bdd.TooMuchWork;
import lookout.engine.Branches;
import lookout.engine.Exploration;
import lookout.engine.Key;
import lookout.monitor.OnFinal;
import lookout.monitor.Verdict;

/**
 * The smallest machine that gives an explored one's verdicts, by Moore's partition refinement.
 * States count from 0 for the first, in the order that a breadth-first search meets them.
 */
public final class MinimalMachine {
  private static final long MAX_WORK = 20_000_000;

  final Branches branches = new Branches();
  private final List<Integer> successors = new ArrayList<>();
  private final List<Verdict> verdicts = new ArrayList<>();

  /**
   * @throws TooMuchWork if refinement takes too many rounds for a machine of this size
   */
  public MinimalMachine(Exploration explored, OnFinal onFinal) {
    int size = explored.verdicts.size();
    int[] roots = new int[size];
    int[] classes = new int[size];
    for (int state = 0; state < size; state++) {
      boolean restarts = onFinal == OnFinal.RESTART && explored.verdicts.get(state).isFinal();
      roots[state] = explored.successors.get(restarts ? 0 : state);
      classes[state] = List.of(Verdict.values()).indexOf(explored.verdicts.get(state));
    }
    long work = 0;
    int count = 0;
    int before;
    do {
      work += size + explored.branches.size();
      if (work > MAX_WORK) {
        throw new TooMuchWork();
      }
      int[] signatures = relabel(explored.branches, roots, classes, new Branches());
      Map<Key, Integer> refined = new HashMap<>();
      for (int state = 0; state < size; state++) {
        Key signature = new Key(classes[state], signatures[state]);
        refined.putIfAbsent(signature, refined.size());
        classes[state] = refined.getOrDefault(signature, 0);
      }
      before = count;
      count = refined.size();
    } while (count != before);
    int[] merged = relabel(explored.branches, roots, classes, branches);
    for (int state = 0; state < size; state++) {
      if (classes[state] == verdicts.size()) {
        verdicts.add(explored.verdicts.get(state));
        successors.add(merged[state]);
      }
    }
  }

  public int size() {
    return verdicts.size();
  }

  public Verdict verdict(int state) {
    return verdicts.get(state);
  }

  /** The state after one letter. */
  public int next(int state, byte[] letter) {
    int node = successors.get(state);
    while (node >= 0) {
      node = branches.children(node)[letter[branches.place(node)]];
    }
    return ~node;
  }

  int successors(int state) {
    return successors.get(state);
  }

  /** The states that one letter can lead to, in order. */
  int[] targets(int state) {
    Set<Integer> seen = new LinkedHashSet<>(List.of(successors(state)));
    List<Integer> nodes = new ArrayList<>(seen);
    for (int i = 0; i < nodes.size(); i++) {
      for (int child : nodes.get(i) < 0 ? new int[0] : branches.children(nodes.get(i))) {
        if (seen.add(child)) {
          nodes.add(child);
        }
      }
    }
    return nodes.stream().filter(node -> node < 0).mapToInt(leaf -> ~leaf).sorted().toArray();
  }

  /** The roots' diagrams with each state replaced by its class. */
  private static int[] relabel(Branches from, int[] roots, int[] classes, Branches to) {
    int[] images = new int[from.size()];
    for (int node = 0; node < images.length; node++) {
      images[node] = to.node(from.place(node), imagesOf(from.children(node), images, classes));
    }
    return imagesOf(roots, images, classes);
  }

  private static int[] imagesOf(int[] diagrams, int[] images, int[] classes) {
    int[] result = Arrays.copyOf(diagrams, diagrams.length);
    for (int i = 0; i < result.length; i++) {
      result[i] = result[i] < 0 ? ~classes[~result[i]] : images[result[i]];
    }
    return result;
  }
}

package lookout.hoa;

import java.util.List;
import lookout.ltl.Formula;

/** An immutable generalised Büchi automaton with acceptance on its edges. */
public final class Automaton {
  /**
   * One edge.
   *
   * @param label a formula without temporal operators
   * @param missedSets a bit for each acceptance set that the edge is not in. A run is accepted if
   *     no bit stays set from some step on.
   */
  public record Edge(Formula label, int target, long missedSets) {}

  private final List<String> atoms;
  private final List<Integer> starts;
  private final List<List<Edge>> edges;

  Automaton(List<String> atoms, List<Integer> starts, List<List<Edge>> edges) {
    this.atoms = List.copyOf(atoms);
    this.starts = List.copyOf(starts);
    this.edges = edges.stream().map(List::copyOf).toList();
  }

  /**
   * Reads one automaton in HOA v1. Aliases, implicit labels, labels on states, and acceptance on
   * states or on edges are read; alternation and acceptance other than (generalised) Büchi are not.
   *
   * @throws HoaException if it is malformed or not supported
   */
  public static Automaton parse(String text) {
    return new HoaParser(text).parse();
  }

  /** The names of its atomic propositions. */
  public List<String> atoms() {
    return atoms;
  }

  /** The initial states. */
  public List<Integer> starts() {
    return starts;
  }

  /** The number of states, which count from 0. */
  public int size() {
    return edges.size();
  }

  /** The edges that leave a state. */
  public List<Edge> edges(int state) {
    return edges.get(state);
  }
}

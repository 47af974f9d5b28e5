package lookout.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reduced decision diagrams over the places of a letter, with a branch for each value. A diagram is
 * an int: a negative one is the leaf {@code ~diagram}. Equal functions are equal ints, and a node's
 * number is above its children's.
 */
public final class Branches {
  private final List<int[]> children = new ArrayList<>();
  private final List<Integer> places = new ArrayList<>();
  private final Map<Key, Integer> numbers = new HashMap<>();

  public int size() {
    return children.size();
  }

  /** The place that the node tests. */
  public int place(int node) {
    return places.get(node);
  }

  /** The node's children by value. The array must not be changed. */
  public int[] children(int node) {
    return children.get(node);
  }

  public int node(int place, int[] byValue) {
    boolean same = true;
    for (int child : byValue) {
      same &= child == byValue[0];
    }
    if (same) {
      return byValue[0];
    }
    Key key = Key.of(byValue);
    key.add(place);
    Integer known = numbers.putIfAbsent(key, children.size());
    if (known != null) {
      return known;
    }
    children.add(byValue);
    places.add(place);
    return children.size() - 1;
  }
}

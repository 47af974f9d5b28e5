package lookout.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import lookout.bdd.Bdd;
import lookout.engine.Closure.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether an obligation without slots can be met, by Couvreur's on-the-fly translation and
 * emptiness check ("On-the-fly verification of linear temporal logic", 1999).
 *
 * <p>A state is a cube: a sorted array of obligation variables that must all hold. A cycle is
 * accepting if no promise is on all of its edges. It departs from the paper in asking a quick test
 * at each state, and in remembering answers from one question to the next. The search keeps its own
 * stack.
 */
final class Tableau {
  private static final long[] NOTHING = {};
  private static final Comparator<long[]> SMALLEST_FIRST = Comparator.comparingInt(c -> c.length);

  /** What making and keeping one cube counts as, beside its length. */
  private static final int CUBE_WORK = 4;

  private final Obligations obligations;
  private final Bdd bdd;
  private final Progression progression;
  private final IntPredicate quickYes;
  private final Map<Key, Boolean> answers = new HashMap<>();
  private long answerBytes;

  /** A strongly connected part of what has been searched, named by its first state's order. */
  private static final class Component {
    final int root;
    final long[] entryPromises;

    /** The promises that are on every edge inside it; null while it has no edge. */
    long @Nullable [] unkept;

    Component(int root, long[] entryPromises) {
      this.root = root;
      this.entryPromises = entryPromises;
    }
  }

  private record Frame(int order, Iterator<long[]> edges) {}

  Tableau(Obligations obligations, IntPredicate quickYes) {
    this.obligations = obligations;
    this.bdd = obligations.bdd;
    this.quickYes = quickYes;
    this.progression =
        new Progression(obligations, obligations::presentValue, Integer.MAX_VALUE, true);
  }

  long bytes() {
    return answerBytes;
  }

  boolean isSatisfiable(int obligation) {
    for (long[] cube : cubes(obligation)) {
      if (new Search().finds(separateRuns(cube))) {
        return true;
      }
    }
    return false;
  }

  private final class Search {
    private final Map<Key, Integer> orders = new HashMap<>();
    private final List<Key> open = new ArrayList<>();
    private final Deque<Frame> path = new ArrayDeque<>();
    private final Deque<Component> components = new ArrayDeque<>();

    boolean finds(long[] start) {
      boolean found = follow(start, NOTHING);
      while (!found && !path.isEmpty()) {
        Frame frame = path.element();
        if (frame.edges().hasNext()) {
          long[] edge = frame.edges().next();
          found = follow(withRole(edge, Variables.OBLIGATION), withRole(edge, Variables.PROMISE));
        } else if (path.pop().order() == components.element().root) {
          answer(components.pop().root, false);
        }
      }
      // Whatever is still open can reach what was found.
      answer(0, true);
      return found;
    }

    private boolean follow(long[] cube, long[] promises) {
      bdd.spend(CUBE_WORK + cube.length);
      Key key = new Key(tightest(cube));
      Boolean known = answers.get(key);
      if (known != null) {
        return known;
      }
      Integer order = orders.putIfAbsent(key, open.size());
      if (order != null) {
        return closeCycle(order, promises);
      }
      components.push(new Component(open.size(), promises));
      open.add(key);
      int obligation = Bdd.TRUE;
      for (int i = key.length() - 1; i >= 0; i--) {
        obligation = bdd.and(bdd.variable(key.get(i)), obligation);
      }
      if (quickYes.test(obligation)) {
        return true;
      }
      int successors = bdd.quantify(progression.ofObligation(obligation), Variables::isNow, false);
      path.push(new Frame(open.size() - 1, cubes(successors).iterator()));
      return false;
    }

    private boolean closeCycle(int order, long[] promises) {
      long[] unkept = promises;
      while (components.element().root > order) {
        Component inner = components.pop();
        unkept = common(common(unkept, inner.entryPromises), inner.unkept);
      }
      unkept = common(unkept, components.element().unkept);
      components.element().unkept = unkept;
      return unkept.length == 0;
    }

    private void answer(int fromOrder, boolean satisfiable) {
      List<Key> closed = open.subList(fromOrder, open.size());
      for (Key key : closed) {
        answers.put(key, satisfiable);
        answerBytes += 80 + 8L * key.length();
      }
      closed.clear();
    }
  }

  /** The minimal sets of variables that make a positive function true, smallest first. */
  private List<long[]> cubes(int function) {
    List<long[]> cubes = new ArrayList<>(primes(function, new HashMap<>()));
    cubes.sort(SMALLEST_FIRST);
    return cubes;
  }

  private List<long[]> primes(int function, Map<Integer, List<long[]>> done) {
    if (function <= Bdd.TRUE) {
      return function == Bdd.TRUE ? List.of(NOTHING) : List.of();
    }
    List<long[]> primes = done.get(function);
    if (primes == null) {
      int without = bdd.low(function);
      primes = new ArrayList<>(primes(without, done));
      bdd.spend(primes.size());
      for (long[] rest : primes(bdd.high(function), done)) {
        bdd.spend(CUBE_WORK + rest.length);
        if (!holdsUnder(without, rest)) {
          long[] cube = new long[rest.length + 1];
          cube[0] = bdd.top(function);
          System.arraycopy(rest, 0, cube, 1, rest.length);
          primes.add(cube);
        }
      }
      done.put(function, primes);
    }
    return primes;
  }

  private boolean holdsUnder(int function, long[] cube) {
    while (function > Bdd.TRUE) {
      boolean set = Arrays.binarySearch(cube, bdd.top(function)) >= 0;
      function = set ? bdd.high(function) : bdd.low(function);
    }
    return function == Bdd.TRUE;
  }

  /**
   * Keeps, of the instances of each until and release, the one that implies the others, and one of
   * the runs that have met in a state of an automaton.
   */
  private long[] tightest(long[] cube) {
    long[] kept = new long[cube.length];
    int count = 0;
    int start = 0;
    while (start < cube.length) {
      Kind kind = obligations.closure.get(Variables.node(cube[start])).kind;
      boolean chain = kind == Kind.UNTIL || kind == Kind.RELEASE;
      int end = chain ? Variables.endOfNode(cube, start) : start + 1;
      if (kind != Kind.AUTOMATON || !hasRunAt(cube[start], kept, count)) {
        kept[count++] = cube[kind == Kind.UNTIL ? start : end - 1];
      }
      start = end;
    }
    return Arrays.copyOf(kept, count);
  }

  private static boolean hasRunAt(long state, long[] runs, int count) {
    for (int i = 0; i < count; i++) {
      if (Variables.withoutRun(runs[i]) == Variables.withoutRun(state)) {
        return true;
      }
    }
    return false;
  }

  /** Gives each automaton state a run of its own, since each must be accepting on its own. */
  private long[] separateRuns(long[] cube) {
    long[] runs = cube.clone();
    for (int i = 0; i < cube.length && !obligations.property.automata.isEmpty(); i++) {
      runs[i] += (long) i << Variables.STATE_BITS;
    }
    return runs;
  }

  private static long[] withRole(long[] cube, int role) {
    long[] kept = new long[cube.length];
    int count = 0;
    for (long variable : cube) {
      if (Variables.role(variable) == role) {
        kept[count++] = variable;
      }
    }
    return Arrays.copyOf(kept, count);
  }

  private static long[] common(long[] promises, long @Nullable [] others) {
    return others == null
        ? promises
        : Arrays.stream(promises).filter(one -> Arrays.binarySearch(others, one) >= 0).toArray();
  }
}

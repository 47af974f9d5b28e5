package lookout.bdd;

import java.util.Arrays;
import java.util.function.LongPredicate;
import java.util.function.LongToIntFunction;

/**
 * Reduced ordered binary decision diagrams (Bryant, 1986). A function is an int, and equal
 * functions are equal ints. A variable is any long from 0, and smaller ones lie nearer the root.
 *
 * <p>Nodes are never freed: the owner {@linkplain #copy copies} what it needs to a new instance.
 * Every operation may throw {@link TooMuchWork}.
 */
public final class Bdd {
  public static final int FALSE = 0;
  public static final int TRUE = 1;

  /** The most nodes that one instance holds. */
  public static final int MAX_NODES = 1 << 20;

  /** What one node takes, with its share of the tables. */
  public static final int BYTES_PER_NODE = 40;

  /** Keeps recursion, which goes one frame deep for each variable, inside a thread's stack. */
  private static final int MAX_DEPTH = 5_000;

  private static final int FIRST_CAPACITY = 64;

  private long[] variables = new long[FIRST_CAPACITY];
  private int[] lows = new int[FIRST_CAPACITY];
  private int[] highs = new int[FIRST_CAPACITY];
  private int[] nextInBucket = new int[FIRST_CAPACITY];
  private int[] buckets = new int[FIRST_CAPACITY];
  private int[] iteCache = new int[2 * FIRST_CAPACITY];

  /** A node's result in the traversal that has its stamp. */
  private int[] results = new int[FIRST_CAPACITY];

  private int[] stamps = new int[FIRST_CAPACITY];
  private int lastStamp;
  private int size = 2;
  private long work;
  private long workLimit = Long.MAX_VALUE;

  public Bdd() {
    variables[FALSE] = Long.MAX_VALUE;
    variables[TRUE] = Long.MAX_VALUE;
  }

  /** The number of nodes. */
  public int size() {
    return size;
  }

  /** The work done so far, in node visits. */
  public long work() {
    return work;
  }

  /** Allows that much more work, in place of any earlier allowance. */
  public void allow(long amount) {
    workLimit = work + amount;
  }

  /** Counts work against the allowance. */
  public void spend(int amount) {
    work += amount;
    if (work > workLimit) {
      throw new TooMuchWork();
    }
  }

  /** The variable at the root; for a constant, one greater than all. */
  public long top(int f) {
    return variables[f];
  }

  public int low(int f) {
    return lows[f];
  }

  public int high(int f) {
    return highs[f];
  }

  public int variable(long variable) {
    return node(variable, FALSE, TRUE);
  }

  public int and(int f, int g) {
    return ite(Math.min(f, g), Math.max(f, g), FALSE, 0);
  }

  public int or(int f, int g) {
    return ite(Math.min(f, g), TRUE, Math.max(f, g), 0);
  }

  /** The conjunction if {@code all}, else the disjunction. */
  public int join(boolean all, int f, int g) {
    return all ? and(f, g) : or(f, g);
  }

  public int not(int f) {
    return ite(f, FALSE, TRUE, 0);
  }

  /** Replaces all variables at once. A branch that a constant rules out is not visited. */
  public int substitute(int f, LongToIntFunction replacement) {
    return substitute(f, replacement, newStamp(), 0);
  }

  /** Quantifies the chosen variables away: universally if {@code all}, else existentially. */
  public int quantify(int f, LongPredicate chosen, boolean all) {
    return quantify(f, chosen, all, newStamp(), 0);
  }

  /** The function with one variable fixed. Takes constant time if none lies above it. */
  public int cofactor(int f, long variable, boolean value) {
    if (variables[f] >= variable) {
      return branch(f, variable, value);
    }
    return substitute(f, other -> other != variable ? variable(other) : value ? TRUE : FALSE);
  }

  /** The variables that the function depends on, in order. */
  public long[] support(int f) {
    int stamp = newStamp();
    int[] found = {f, 0, 0, 0, 0, 0, 0, 0};
    int count = f > TRUE ? 1 : 0;
    for (int i = 0; i < count; i++) {
      spend(1);
      for (int side = 0; side < 2; side++) {
        int child = side == 0 ? lows[found[i]] : highs[found[i]];
        if (child > TRUE && stamps[child] != stamp) {
          stamps[child] = stamp;
          found = count == found.length ? Arrays.copyOf(found, 2 * count) : found;
          found[count++] = child;
        }
      }
    }
    long[] support = new long[count];
    for (int i = 0; i < count; i++) {
      support[i] = variables[found[i]];
    }
    Arrays.sort(support);
    int distinct = 0;
    for (int i = 0; i < count; i++) {
      if (i == 0 || support[i] != support[i - 1]) {
        support[distinct++] = support[i];
      }
    }
    return Arrays.copyOf(support, distinct);
  }

  /** The function {@code f} of another instance, in this one. */
  public int copy(Bdd source, int f) {
    return copy(source, f, source.newStamp());
  }

  private int copy(Bdd source, int f, int stamp) {
    if (f <= TRUE) {
      return f;
    }
    if (source.stamps[f] == stamp) {
      return source.results[f];
    }
    int low = copy(source, source.lows[f], stamp);
    int high = copy(source, source.highs[f], stamp);
    return source.remember(f, stamp, node(source.variables[f], low, high));
  }

  private int substitute(int f, LongToIntFunction replacement, int stamp, int depth) {
    if (f <= TRUE) {
      return f;
    }
    if (stamps[f] == stamp) {
      return results[f];
    }
    visit(depth);
    int test = replacement.applyAsInt(variables[f]);
    int low = test == TRUE ? FALSE : substitute(lows[f], replacement, stamp, depth + 1);
    int high = test == FALSE ? FALSE : substitute(highs[f], replacement, stamp, depth + 1);
    return remember(f, stamp, ite(test, high, low, depth));
  }

  private int quantify(int f, LongPredicate chosen, boolean all, int stamp, int depth) {
    if (f <= TRUE) {
      return f;
    }
    if (stamps[f] == stamp) {
      return results[f];
    }
    visit(depth);
    int low = quantify(lows[f], chosen, all, stamp, depth + 1);
    int high = quantify(highs[f], chosen, all, stamp, depth + 1);
    long variable = variables[f];
    return remember(
        f, stamp, chosen.test(variable) ? join(all, low, high) : node(variable, low, high));
  }

  private int ite(int f, int g, int h, int depth) {
    if (f <= TRUE || g == h) {
      return f == TRUE ? g : h;
    }
    if ((g == TRUE || g == f) && (h == FALSE || h == f)) {
      return f;
    }
    int slot = cacheSlot(f, g, h);
    if (iteCache[slot] == f && iteCache[slot + 1] == g && iteCache[slot + 2] == h) {
      return iteCache[slot + 3];
    }
    visit(depth);
    long top = Math.min(variables[f], Math.min(variables[g], variables[h]));
    int low = ite(branch(f, top, false), branch(g, top, false), branch(h, top, false), depth + 1);
    int high = ite(branch(f, top, true), branch(g, top, true), branch(h, top, true), depth + 1);
    int result = node(top, low, high);
    // The cache may have been replaced by a larger one meanwhile.
    slot = cacheSlot(f, g, h);
    iteCache[slot] = f;
    iteCache[slot + 1] = g;
    iteCache[slot + 2] = h;
    iteCache[slot + 3] = result;
    return result;
  }

  private int cacheSlot(int f, int g, int h) {
    return hash(f, g, h) & (iteCache.length - 4);
  }

  private int branch(int f, long variable, boolean value) {
    return variables[f] != variable ? f : value ? highs[f] : lows[f];
  }

  private void visit(int depth) {
    spend(1);
    if (depth > MAX_DEPTH) {
      throw new TooMuchWork();
    }
  }

  private int newStamp() {
    if (lastStamp == Integer.MAX_VALUE) {
      Arrays.fill(stamps, 0);
      lastStamp = 0;
    }
    return ++lastStamp;
  }

  private int remember(int f, int stamp, int result) {
    stamps[f] = stamp;
    results[f] = result;
    return result;
  }

  private int node(long variable, int low, int high) {
    if (low == high) {
      return low;
    }
    int hash = hash(variable, low, high);
    for (int f = buckets[hash & (buckets.length - 1)]; f != 0; f = nextInBucket[f]) {
      if (variables[f] == variable && lows[f] == low && highs[f] == high) {
        return f;
      }
    }
    if (size == variables.length) {
      grow();
    }
    variables[size] = variable;
    lows[size] = low;
    highs[size] = high;
    link(size, hash);
    return size++;
  }

  private void link(int f, int hash) {
    int bucket = hash & (buckets.length - 1);
    nextInBucket[f] = buckets[bucket];
    buckets[bucket] = f;
  }

  private void grow() {
    if (size == MAX_NODES) {
      throw new TooMuchWork();
    }
    int capacity = 2 * size;
    variables = Arrays.copyOf(variables, capacity);
    lows = Arrays.copyOf(lows, capacity);
    highs = Arrays.copyOf(highs, capacity);
    results = Arrays.copyOf(results, capacity);
    stamps = Arrays.copyOf(stamps, capacity);
    nextInBucket = new int[capacity];
    buckets = new int[capacity];
    iteCache = new int[2 * capacity];
    for (int f = TRUE + 1; f < size; f++) {
      link(f, hash(variables[f], lows[f], highs[f]));
    }
  }

  private static int hash(long first, int second, int third) {
    long mixed = (first ^ (first >>> 29)) * 0x9E3779B97F4A7C15L + second;
    mixed = mixed * 0xC2B2AE3D27D4EB4FL + third;
    return (int) ((mixed * 0x9E3779B97F4A7C15L) >>> 33);
  }
}

package lookout.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lookout.bdd.TooMuchWork;
import lookout.monitor.OnFinal;
import lookout.monitor.Semantics;
import lookout.monitor.Verdict;
import lookout.past.Signals;

/**
 * The transitions of one property that have been worked out so far. A narrow property finds them in
 * a table with a row for each state; a wide one, and any step in which a timer expires, in a map.
 *
 * <p>A transition is an int. A positive one is plain: the target's row, and the verdict in the low
 * bits. A negative one is the complement of a {@link Move}'s index. 0 is one not yet worked out.
 *
 * <p>A move that makes all earlier ones irrelevant, as a violation or a fresh start of every timer
 * does, is <em>deferred</em>: the table holds it as a plain transition with a mark, and only the
 * latest of those is carried out, when its effect is needed.
 */
final class Machine {
  static final int VERDICT_MASK = 7;
  static final int DEFERS_BIT = 3;
  static final int ROW_SHIFT = 4;

  private static final int BYTES_PER_MOVE = 150;
  private static final long EXPANSION_WORK = 200_000;

  /** A transition that does more than change the state. */
  static final class Move {
    final int plain;
    final TimerChange[] changes;
    final boolean countersMatter;
    final List<String> failedParts;

    Move(int plain, List<TimerChange> changes, boolean countersMatter, List<String> failedParts) {
      this.plain = plain;
      this.changes = changes.toArray(new TimerChange[0]);
      this.countersMatter = countersMatter;
      this.failedParts = failedParts;
    }
  }

  /** All that a machine is made from. */
  record Blueprint(
      Translation property,
      Semantics semantics,
      Alphabet alphabet,
      LetterReader reader,
      OnFinal onFinal,
      int longestCounted) {
    /** For a part with the same inputs, whose bounds are all counted in its states. */
    Blueprint counting(Translation part) {
      return new Blueprint(part, semantics, alphabet, reader, OnFinal.STAY, Integer.MAX_VALUE);
    }
  }

  final StateSpace space;
  final Transitions transitions;
  final boolean hasTable;
  int[] table = {};
  Move[] moves = new Move[4];

  private final Blueprint blueprint;
  private final int columnBits;

  /** Only states that a transition reaches get a row, since a planner may meet far more. */
  private final List<State> statesByRow = new ArrayList<>();

  /** By a state's id, one more than its place in that list, or 0. */
  private int[] places = {};

  /** For each marked cell of the table, its move as a transition. */
  private int[] deferred = {};

  private final Map<Key, Integer> others = new HashMap<>();
  private final Key probe = new Key();
  private final byte[] letter;
  private int moveCount;
  private long otherBytes;

  Machine(Blueprint blueprint) {
    this.blueprint = blueprint;
    space = new StateSpace(blueprint.property(), blueprint.semantics());
    transitions = new Transitions(space, blueprint.alphabet(), blueprint.longestCounted());
    letter = new byte[blueprint.alphabet().width()];
    hasTable = letter.length <= LetterReader.WIDEST_COLUMN;
    columnBits = hasTable ? 2 * letter.length : 0;
  }

  /** A verdict as the low bits of a transition, which are never 0. */
  @SuppressWarnings("EnumOrdinal")
  static int codeOf(Verdict verdict) {
    return verdict.ordinal() + 1;
  }

  /** A plain transition. */
  static int plain(int row, Verdict verdict) {
    return row << ROW_SHIFT | codeOf(verdict);
  }

  long bytes() {
    long cells = (long) table.length + deferred.length + places.length;
    return space.bytes() + Integer.BYTES * cells + otherBytes + (long) BYTES_PER_MOVE * moveCount;
  }

  /** The state that a plain transition leads to. */
  State target(int transition) {
    return statesByRow.get(transition >>> ROW_SHIFT >>> columnBits);
  }

  /** The move of a marked cell. */
  Move deferredAt(int cell) {
    return moves[~deferred[cell]];
  }

  /** The state's row, which the table is made long enough to have. */
  int rowOf(State state) {
    if (state.id >= places.length) {
      places = Arrays.copyOf(places, state.id + 1 + state.id / 2);
    }
    if (places[state.id] == 0) {
      statesByRow.add(state);
      places[state.id] = statesByRow.size();
      int end = statesByRow.size() << columnBits;
      if (hasTable && end > table.length) {
        table = Arrays.copyOf(table, Math.max(end, table.length + table.length / 2));
      }
    }
    return (places[state.id] - 1) << columnBits;
  }

  /** The plain transition into a state; after a final verdict that may mean restarting. */
  int into(State state) {
    boolean restarts = state.verdict.isFinal() && blueprint.onFinal() == OnFinal.RESTART;
    return plain(rowOf(restarts ? space.initial() : state), state.verdict);
  }

  /** The transition if it is known, else 0. Allocates nothing. */
  int find(State state, long[] signals, byte[] expiries, boolean expiring) {
    if (hasTable && !expiring) {
      int cell = rowOf(state) + blueprint.reader().column(signals);
      boolean marked = table[cell] > 0 && (table[cell] & (1 << DEFERS_BIT)) != 0;
      return marked ? deferred[cell] : table[cell];
    }
    probe.clear();
    probe.add(state.id);
    blueprint.reader().append(signals, probe);
    for (int i = 0; expiring && i < state.timers.length; i++) {
      probe.add(expiries[i]);
    }
    Integer known = others.get(probe);
    return known == null ? 0 : known;
  }

  /** The transition, which is worked out and kept if it is new. */
  int findOrAdd(State state, long[] signals, byte[] expiries, boolean expiring) {
    int transition = find(state, signals, expiries, expiring);
    if (transition == 0) {
      blueprint.reader().unpack(signals, letter);
      transition = workOut(state, expiries);
      if (hasTable && !expiring) {
        enter(rowOf(state) + blueprint.reader().column(signals), transition);
      } else {
        others.put(probe.copy(), transition);
        otherBytes += 100 + 8L * probe.length();
      }
    }
    return transition;
  }

  /** Fills the table, nearest states first, until it is complete or has taken enough. */
  void expand(long maxBytes) {
    long workLimit = space.work() + EXPANSION_WORK;
    for (int id = 0; hasTable && id < space.size(); id++) {
      State state = space.get(id);
      for (int column = 0; column < 1 << columnBits; column++) {
        if (space.work() > workLimit || bytes() > maxBytes) {
          return;
        }
        long[] signals = blueprint.reader().wordsOf(column);
        blueprint.reader().unpack(signals, letter);
        if (canOccur()) {
          try {
            findOrAdd(state, signals, new byte[state.timers.length], false);
          } catch (TooMuchWork beyondReach) {
            return;
          }
        }
      }
    }
  }

  private void enter(int cell, int transition) {
    table[cell] = transition;
    if (transition < 0 && canBeDeferred(moves[~transition])) {
      if (deferred.length < table.length) {
        deferred = Arrays.copyOf(deferred, table.length);
      }
      deferred[cell] = transition;
      table[cell] = moves[~transition].plain | (1 << DEFERS_BIT);
    }
  }

  private boolean canBeDeferred(Move move) {
    boolean allNew = move.changes.length == target(move.plain).timers.length;
    for (TimerChange change : move.changes) {
      allNew &= change.kept.length == 0;
    }
    return allNew && !move.countersMatter;
  }

  private boolean canOccur() {
    int most = blueprint.semantics() == Semantics.CLASSIC ? Signals.TRUE : Signals.UNKNOWN;
    for (int i = 0; i < blueprint.alphabet().inputs().size(); i++) {
      if (letter[i] > most) {
        return false;
      }
    }
    return true;
  }

  private int workOut(State state, byte[] expiries) {
    List<TimerChange> changes = new ArrayList<>();
    State target = transitions.next(state, letter, expiries, changes);
    if (target.timers.length == 0) {
      changes.clear();
    }
    boolean fails =
        target.verdict == Verdict.VIOLATED
            && (target != state || blueprint.onFinal() == OnFinal.RESTART);
    if (changes.isEmpty() && !target.countersMatter && !fails) {
      return into(target);
    }
    List<String> parts = fails ? failedParts(state, expiries) : List.of();
    if (moveCount == moves.length) {
      moves = Arrays.copyOf(moves, 2 * moveCount);
    }
    moves[moveCount] = new Move(into(target), changes, target.countersMatter, parts);
    return ~moveCount++;
  }

  private List<String> failedParts(State state, byte[] expiries) {
    try {
      return transitions.failedParts(state, letter, expiries);
    } catch (TooMuchWork tooHard) {
      // The violation stands without its explanation.
      return List.of();
    }
  }
}

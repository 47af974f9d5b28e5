package lookout.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lookout.check.CheckEngine;
import lookout.check.Tally;
import lookout.check.Undecided;

/**
 * Remembers the steps of {@link MachineChecks} for a narrow formula that looks only a few steps
 * ahead. All its undecided checks together are then one row of a table, and a step in which none
 * fails or is missed is one look-up.
 */
final class CheckTable implements CheckEngine {
  private static final int ROW_SHIFT = Tally.BITS + 1;

  /** Makes a plain transition positive, whatever its row and bits. */
  private static final int PLAIN = 1 << Tally.BITS;

  private static final int BYTES_PER_ROW = 200;

  private final MachineChecks checks;
  private final TableWalk walk;
  private final Tally tally;
  private final int columnBits;
  private final long maxRows;
  private final List<Key> configurations = new ArrayList<>();
  private final Map<Key, Integer> rows = new HashMap<>();
  private final Key probe = new Key();

  /** 0 is not known yet. A negative entry is the complement of an eventful step's next row. */
  private int[] table = {};

  private int row;

  /** Once the table is full, it is emptied and the checks go on without it. */
  private boolean full;

  /** The walk must have taken each step first. */
  CheckTable(MachineChecks checks, TableWalk walk, int inputs, Tally tally, long maxBytes) {
    this.checks = checks;
    this.walk = walk;
    this.tally = tally;
    columnBits = 2 * inputs;
    maxRows = maxBytes / (BYTES_PER_ROW + (Integer.BYTES << columnBits));
    row = rowOfChecks(0);
  }

  @Override
  public void step(long[] signals, long now) {
    int cell = row + walk.column;
    int transition = table[cell];
    if (transition > 0) {
      row = transition >>> ROW_SHIFT;
      tally.note(transition);
    } else {
      stepChecks(cell, signals, now);
    }
  }

  @Override
  public Undecided undecided(long now) {
    loadChecks(now + 1);
    return checks.undecided(now);
  }

  @Override
  public void reset() {
    checks.reset();
    row = 0;
  }

  private void stepChecks(int cell, long[] signals, long now) {
    loadChecks(now);
    int bits = checks.advance(signals, now);
    tally.note(bits);
    if (full) {
      return;
    }
    if (checks.hasSuccessor() || configurations.size() > maxRows) {
      full = true;
      row = 0;
      table = new int[1 << columnBits];
      configurations.clear();
      rows.clear();
    } else if (table[cell] < 0) {
      row = ~table[cell];
    } else {
      row = rowOfChecks(now + 1);
      table[cell] = (bits & MachineChecks.EVENTFUL) != 0 ? ~row : row << ROW_SHIFT | PLAIN | bits;
    }
  }

  private void loadChecks(long next) {
    if (!full) {
      checks.load(configurations.get(row >>> columnBits), next);
    }
  }

  private int rowOfChecks(long next) {
    checks.save(probe, next);
    Integer known = rows.get(probe);
    if (known != null) {
      return known;
    }
    int added = configurations.size() << columnBits;
    Key configuration = probe.copy();
    configurations.add(configuration);
    rows.put(configuration, added);
    if (added == table.length) {
      table = Arrays.copyOf(table, Math.max(1 << columnBits, 2 * added));
    }
    return added;
  }
}

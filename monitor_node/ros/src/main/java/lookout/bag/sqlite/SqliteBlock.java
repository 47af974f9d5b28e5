package lookout.bag.sqlite;

import java.util.Arrays;

/**
 * Consecutive leaves of the table of messages, which are read at one go.
 *
 * @param runs the leaves' page numbers, as pairs of a first number and a count
 * @param topics bit {@code id % 64} is set for each topic id that has a message in it
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record SqliteBlock(int[] runs, long firstTime, long firstRow, long lastRow, long topics) {
  static int[] runsOf(int[] leaves) {
    int[] runs = new int[2 * leaves.length];
    int end = 0;
    for (int leaf : leaves) {
      if (end == 0 || leaf != runs[end - 2] + runs[end - 1]) {
        runs[end] = leaf;
        end += 2;
      }
      runs[end - 1]++;
    }
    return Arrays.copyOf(runs, end);
  }

  int[] leaves() {
    int count = 0;
    for (int i = 1; i < runs.length; i += 2) {
      count += runs[i];
    }
    int[] leaves = new int[count];
    for (int i = 0, at = 0; i < runs.length; i += 2) {
      for (int offset = 0; offset < runs[i + 1]; offset++) {
        leaves[at++] = runs[i] + offset;
      }
    }
    return leaves;
  }
}

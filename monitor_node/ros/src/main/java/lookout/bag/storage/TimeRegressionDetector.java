package lookout.bag.storage;

import java.util.Arrays;

/** Notes by how much each topic's times fall, at most, from one message to the next. */
public final class TimeRegressionDetector {
  private long[] lastTimes = new long[0];
  private long[] falls = new long[0];

  public void note(int id, long time) {
    if (id >= falls.length) {
      lastTimes = Arrays.copyOf(lastTimes, 2 * id + 1);
      falls = Arrays.copyOf(falls, 2 * id + 1);
    }
    falls[id] = Math.max(falls[id], lastTimes[id] - time);
    lastTimes[id] = time;
  }

  public boolean anyFalls(int[] selection, long tolerance) {
    for (int id = 0; id < falls.length; id++) {
      if (falls[id] > tolerance && Storage.select(selection, id) != Storage.UNUSED) {
        return true;
      }
    }
    return false;
  }
}

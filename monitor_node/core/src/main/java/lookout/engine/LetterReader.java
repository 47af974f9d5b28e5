package lookout.engine;

import java.util.Arrays;
import lookout.past.Signals;

/**
 * Gathers one property's signals from those of the whole monitor, a run of neighbours at a time.
 */
final class LetterReader {
  static final int WIDEST_COLUMN = 5;

  private static final int RUN = 4;

  /** The signal of each place in a letter. */
  final int[] signals;

  final int[] sorted;

  /** For each run: its word, its shift in that word, its bits, and its shift in the result. */
  private final int[] runs;

  LetterReader(int[] signals) {
    this.signals = signals;
    sorted = signals.clone();
    Arrays.sort(sorted);
    int[] found = new int[RUN * Math.max(1, sorted.length)];
    int length = 0;
    for (int i = 0; i < sorted.length; i++) {
      boolean continues =
          i % Signals.PER_WORD != 0
              && sorted[i] % Signals.PER_WORD != 0
              && sorted[i] == sorted[i - 1] + 1;
      if (!continues) {
        found[length] = sorted[i] / Signals.PER_WORD;
        found[length + 1] = 2 * (sorted[i] % Signals.PER_WORD);
        found[length + 3] = 2 * i;
        length += RUN;
      }
      found[length - 2] += 2;
    }
    runs = Arrays.copyOf(found, length);
  }

  /** Whether the signals lie side by side in one word. */
  boolean isOneRun() {
    return runs.length <= RUN;
  }

  /** A letter of at most {@link #WIDEST_COLUMN} places, as a number below 4 to that power. */
  int column(long[] words) {
    long column = 0;
    for (int i = 0; i < runs.length; i += RUN) {
      column |= bits(words, i);
    }
    return (int) column;
  }

  /** Appends the letter to a key, whatever its width. */
  void append(long[] words, Key key) {
    long word = 0;
    for (int i = 0; i < runs.length; i += RUN) {
      if (i > 0 && runs[i + 3] % Long.SIZE == 0) {
        key.add(word);
        word = 0;
      }
      word |= bits(words, i);
    }
    key.add(word);
  }

  void unpack(long[] words, byte[] letter) {
    for (int i = 0; i < signals.length; i++) {
      letter[i] = (byte) Signals.get(words, signals[i]);
    }
  }

  /** The signals that {@link #column} reads as that number. */
  long[] wordsOf(int column) {
    long[] words = Signals.allocate(sorted.length == 0 ? 0 : sorted[sorted.length - 1] + 1);
    for (int i = 0; i < sorted.length; i++) {
      Signals.set(words, sorted[i], (column >>> (2 * i)) & 3);
    }
    return words;
  }

  private long bits(long[] words, int run) {
    return ((words[runs[run]] >>> runs[run + 1]) & mask(runs[run + 2])) << runs[run + 3];
  }

  private static long mask(int bits) {
    return -1L >>> (Long.SIZE - bits);
  }
}

package lookout.past;

/**
 * The values of one step, packed two bits each into longs, so that a few shifts make the column of
 * a transition table. A truth value is stored as its ordinal.
 */
public final class Signals {
  public static final int FALSE = 0;
  public static final int TRUE = 1;
  public static final int UNKNOWN = 2;
  public static final int PER_WORD = 32;

  /** The low bit of every value: a word in which all are true. */
  public static final long ALL_TRUE = 0x5555_5555_5555_5555L;

  private Signals() {}

  /** Room for that many values, and at least one word. */
  public static long[] allocate(int count) {
    return new long[Math.max(1, (count + PER_WORD - 1) / PER_WORD)];
  }

  public static int get(long[] words, int index) {
    return from(words, index) & 3;
  }

  /** The value at the index in the low bits, and above it those that follow it in its word. */
  public static int from(long[] words, int index) {
    // A long's shift uses only the low six bits of its distance.
    return (int) (words[index >>> 5] >>> (index << 1));
  }

  /** Whether one of the first so many values is unknown. */
  public static boolean anyUnknown(long[] words, int count) {
    int whole = count >>> 5;
    long unknown = count % PER_WORD == 0 ? 0 : words[whole] & ((1L << (count << 1)) - 1);
    for (int word = 0; word < whole; word++) {
      unknown |= words[word];
    }
    return (unknown & ~ALL_TRUE) != 0;
  }

  public static void set(long[] words, int index, int value) {
    int shift = index << 1;
    words[index >>> 5] = (words[index >>> 5] & ~(3L << shift)) | ((long) value << shift);
  }
}

package lookout.rational;

import java.util.Arrays;
import lookout.engine.Alphabet;
import lookout.past.Signals;
import lookout.sensing.Agreement;
import org.jspecify.annotations.Nullable;

/** Hides the atoms of one sensor while it is off, a word of signals at a time. */
final class SensorMask {
  /** In place of an agreement input's signal, where no property reads one. */
  static final int NO_AGREEMENT = -1;

  private final boolean coarse;
  private final boolean single;
  private final int agreementSignal;

  /** The words that hold the sensor's atoms, and in each the low bit of every one of them. */
  private final int[] words;

  private final long[] lowBits;

  SensorMask(int[] atoms, boolean coarse, int agreementSignal) {
    this.coarse = coarse;
    this.single = atoms.length == 1;
    this.agreementSignal = agreementSignal;
    int[] sorted = atoms.clone();
    Arrays.sort(sorted);
    int[] found = new int[atoms.length];
    long[] bits = new long[atoms.length];
    int count = 0;
    for (int atom : sorted) {
      if (count == 0 || found[count - 1] != atom / Signals.PER_WORD) {
        found[count++] = atom / Signals.PER_WORD;
      }
      bits[count - 1] |= 1L << (2 * (atom % Signals.PER_WORD));
    }
    words = Arrays.copyOf(found, count);
    lowBits = Arrays.copyOf(bits, count);
  }

  /**
   * Leaves in the signals only what the sensor's agreement shows.
   *
   * @param given the agreement, or null to take it from the atoms
   */
  void hide(long[] signals, @Nullable Agreement given) {
    Agreement agreement = !coarse ? Agreement.NOTHING : given != null ? given : agreement(signals);
    int value = Signals.UNKNOWN;
    int agreementInput = 0;
    if (agreement == Agreement.ALL_TRUE || (single && agreement == Agreement.SOME_TRUE)) {
      value = Signals.TRUE;
    } else if (agreement == Agreement.ALL_FALSE || (single && agreement == Agreement.SOME_FALSE)) {
      value = Signals.FALSE;
    } else if (agreement != Agreement.NOTHING) {
      agreementInput |= agreement == Agreement.SOME_FALSE ? 0 : Alphabet.SOME_TRUE;
      agreementInput |= agreement == Agreement.SOME_TRUE ? 0 : Alphabet.SOME_FALSE;
    }
    for (int i = 0; i < words.length; i++) {
      signals[words[i]] = (signals[words[i]] & ~(3 * lowBits[i])) | value * lowBits[i];
    }
    if (agreementSignal != NO_AGREEMENT) {
      Signals.set(signals, agreementSignal, agreementInput);
    }
  }

  /** Leaves the atoms as they are, while the sensor is on. */
  void show(long[] signals) {
    if (agreementSignal != NO_AGREEMENT) {
      Signals.set(signals, agreementSignal, 0);
    }
  }

  private Agreement agreement(long[] signals) {
    long someTrue = 0;
    long someFalse = 0;
    long someUnknown = 0;
    for (int i = 0; i < words.length; i++) {
      someTrue |= signals[words[i]] & lowBits[i];
      someFalse |= ~signals[words[i]] & lowBits[i];
      someUnknown |= (signals[words[i]] >>> 1) & lowBits[i];
    }
    if (someUnknown != 0) {
      return Agreement.NOTHING;
    }
    return someTrue == 0
        ? Agreement.ALL_FALSE
        : someFalse == 0 ? Agreement.ALL_TRUE : Agreement.MIXED;
  }
}

package lookout.monitor;

import java.util.Locale;

/** The six answers of a monitor with imperfect information. */
public enum Verdict {
  /** Holds, whatever was missed and whatever comes. */
  SATISFIED,
  /** Fails, whatever was missed and whatever comes. */
  VIOLATED,
  /** So much was missed that no future can decide it. */
  UNDEFINED,
  /** Open, but a violation can no longer be established. */
  MAYBE_SATISFIED,
  /** Open, but satisfaction can no longer be established. */
  MAYBE_VIOLATED,
  /** Open both ways. */
  UNKNOWN;

  private final String label = name().toLowerCase(Locale.ROOT);

  /** The name used in output and on topics, such as {@code maybe_violated}. */
  public String label() {
    return label;
  }

  /** Whether this is satisfied or violated. A conclusive verdict is never wrong. */
  public boolean isConclusive() {
    return this == SATISFIED || this == VIOLATED;
  }

  /** Whether no later step can change it. */
  public boolean isFinal() {
    return isConclusive() || this == UNDEFINED;
  }
}

package lookout.results;

import java.util.Locale;

/** What a run says of a property. The worst comes first. */
public enum Outcome {
  /** A check failed. */
  FAILED,
  /** No check failed, but too little was seen to say that it held. */
  INCOMPLETE,
  /** Nothing happened that would have put it to the test. */
  UNTESTED,
  /** It was checked, and held. */
  PASSED;

  /** The name used in output, options and topics. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}

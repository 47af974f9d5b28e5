package lookout.monitor;

/** What a property does once its verdict is final. */
public enum OnFinal {
  /** It keeps the verdict. */
  STAY,
  /** It starts again at the next step. Past operators keep their memory. */
  RESTART
}

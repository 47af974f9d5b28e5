package lookout.trace;

import java.io.IOException;
import lookout.rational.Observation;

/** Reads one form of trace, a step at a time, and never further than the step's last byte. */
interface StepReader {
  /** Sets every atom that the trace tells of to its value in the next step, if there is one. */
  boolean next(Observation observation) throws IOException;

  /** Warns of what only the whole trace shows, such as an atom that never appeared. */
  void finish();
}

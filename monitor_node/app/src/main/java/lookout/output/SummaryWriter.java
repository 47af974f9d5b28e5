package lookout.output;

import java.io.IOException;
import lookout.results.Summary;

/** Writes the summaries of a command's inputs as one document, an input at a time. */
public interface SummaryWriter {
  /** Adds the next input. */
  void add(Summary summary) throws IOException;

  /** Ends the document, and leaves its stream open. */
  void finish() throws IOException;
}

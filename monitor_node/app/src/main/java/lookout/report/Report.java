package lookout.report;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.TemplateException;
import gg.jte.output.WriterOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import lookout.results.Sink;
import lookout.spec.Spec;

/**
 * Gathers the runs of one spec and writes them as one HTML page. Neither its memory nor the page
 * grows with the number of steps.
 *
 * <p>Each run may be fed by a thread of its own. They must all have stopped before {@link #write}.
 */
public final class Report {

  private final Spec spec;
  private final List<InputLog> inputs = new ArrayList<>();

  /** An empty report. */
  public Report(Spec spec) {
    this.spec = spec;
  }

  /** The sink for the next input. The page lists inputs in the order of these calls. */
  public synchronized Sink newInput(String source) {
    InputLog input = new InputLog(spec, source, this::size);
    inputs.add(input);
    return input;
  }

  /** Adds a map to the input that was added last. */
  public synchronized void addMap(SiteMap map) {
    inputs.get(inputs.size() - 1).map = map;
  }

  /** Writes the page. The writer is to encode it as UTF-8. */
  public synchronized void write(Writer out) throws IOException {
    try {
      TemplateEngine.createPrecompiled(ContentType.Html)
          .render("page.jte", new PageBuilder(spec, inputs).build(), new WriterOutput(out));
    } catch (TemplateException e) {
      if (e.getCause() instanceof UncheckedIOException unwritten) {
        throw unwritten.getCause();
      }
      throw e;
    }
  }

  private synchronized int size() {
    return inputs.size();
  }
}

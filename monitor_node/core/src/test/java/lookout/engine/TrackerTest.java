package lookout.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;

class TrackerTest {
  private static final int HOTSPOT_INLINES_UP_TO = 325;

  @Test
  void theSlowStepIsTooLongToBeInlined() {
    StringWriter listing = new StringWriter();
    PrintWriter out = new PrintWriter(listing);
    String file = Tracker.class.getResource("Tracker.class").toString();
    ToolProvider.findFirst("javap").orElseThrow().run(out, out, "-c", file);
    Matcher end =
        Pattern.compile("int step\\(.*?(\\d+): ireturn", Pattern.DOTALL)
            .matcher(listing.toString());
    assertThat(end.find()).isTrue();
    assertThat(Integer.parseInt(end.group(1))).isGreaterThan(HOTSPOT_INLINES_UP_TO);
  }
}

package lookout.rational;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import lookout.ltl.Formula;
import lookout.monitor.Verdict;
import org.junit.jupiter.api.Test;

class PatternsPageTest {
  @Test
  void everyRowOfThePageEndsAsItSays() throws IOException {
    Path page = Path.of(System.getProperty("lookout.root"), "docs", "patterns.md");
    List<String> rows =
        Files.readAllLines(page).stream().filter(line -> line.endsWith("` |")).toList();
    assertThat(rows).hasSizeGreaterThan(15);
    Formula formula = null;
    for (String row : rows) {
      String[] cells = row.replace("`", "").split("\\|", -1);
      if (!cells[3].isBlank()) {
        formula = Formula.parse(cells[3], Set.of(), Duration.ofMillis(100));
      }
      RationalMonitor monitor =
          RationalMonitor.builder().property(Property.of("p", formula)).build();
      List<Verdict> verdicts =
          RandomCases.verdicts(monitor, List.of(cells[4].replace(" ", "").split("/", -1)));
      assertThat(verdicts.get(verdicts.size() - 1).label()).as(row).isEqualTo(cells[5].strip());
    }
  }
}

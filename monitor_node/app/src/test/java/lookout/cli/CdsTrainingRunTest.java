package lookout.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CdsTrainingRunTest {
  // The start script hides a rehearsal that fails, and every start is then slower.
  @Test
  void everyCommandRunsToItsEnd(@TempDir Path folder) throws IOException, SQLException {
    List<Cli> runs = new ArrayList<>();
    CdsTrainingRun.train(folder, command -> runs.add(Cli.run((Object[]) command)));
    assertThat(runs)
        .hasSize(4)
        .allSatisfy(
            run -> {
              assertThat(run.status()).as(run.err()).isIn(ExitStatus.OK, ExitStatus.VIOLATED);
              assertThat(run.out()).contains("verdict").doesNotContain("undecodable");
            });
  }
}

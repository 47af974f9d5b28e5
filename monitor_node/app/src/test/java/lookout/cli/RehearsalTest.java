package lookout.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RehearsalTest {
  // The start script hides a rehearsal that fails, and every start is then slower.
  @Test
  void everyCommandRunsToItsEnd(@TempDir Path folder) throws IOException, SQLException {
    assertThat(Rehearsal.prepare(folder))
        .hasSize(4)
        .allSatisfy(
            command -> {
              Cli run = Cli.run((Object[]) command);
              assertThat(run.status()).as(run.err()).isIn(ExitStatus.OK, ExitStatus.VIOLATED);
              assertThat(run.out()).contains("verdict").doesNotContain("undecodable");
            });
  }
}

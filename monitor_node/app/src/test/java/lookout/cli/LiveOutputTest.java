package lookout.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class LiveOutputTest {
  private static final int LINES = 100_000;

  @Test
  void aStalledReaderLosesWholeLinesAndStallsNobody() {
    CompletableFuture<Void> resumed = new CompletableFuture<>();
    ByteArrayOutputStream read = new ByteArrayOutputStream();
    OutputStream stalled =
        new OutputStream() {
          @Override
          public void write(int b) {
            write(new byte[] {(byte) b}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int offset, int length) {
            resumed.join();
            read.write(bytes, offset, length);
          }
        };
    LiveOutput live = new LiveOutput(new PrintStream(stalled));

    writeLines(live, LINES);
    resumed.complete(null);

    assertThat(live.finish()).isFalse();
    List<String> lines = read.toString(UTF_8).lines().toList();
    assertThat(lines).hasSizeBetween(1, LINES - 1).allMatch(line -> line.matches("<\\.{98}>"));
  }

  @Test
  void aReaderThatKeepsUpGetsEverything() {
    ByteArrayOutputStream read = new ByteArrayOutputStream();
    LiveOutput live = new LiveOutput(new PrintStream(read));

    writeLines(live, 1000);

    assertThat(live.finish()).isTrue();
    assertThat(read.toString(UTF_8).lines()).hasSize(1000);
  }

  @Test
  void aFullDiskIsToldOfAtTheEnd() {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int b) {
            throw new UncheckedIOException(new IOException("No space left on device"));
          }
        };
    LiveOutput live = new LiveOutput(new PrintStream(full));

    writeLines(live, 1000);

    assertThat(live.finish()).isFalse();
  }

  /** Each line comes in two pieces, as a PrintStream may send it. */
  private static void writeLines(LiveOutput live, int count) {
    byte[] line = ("<" + ".".repeat(98) + ">\n").getBytes(UTF_8);
    for (int i = 0; i < count; i++) {
      live.write(line, 0, 40);
      live.write(line, 40, line.length - 40);
    }
  }
}

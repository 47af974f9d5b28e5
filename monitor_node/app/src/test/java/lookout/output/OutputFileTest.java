package lookout.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import lookout.input.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
  @TempDir Path folder;

  @Test
  void appearsOnlyWhenItIsWhole() {
    Path target = folder.resolve("page.html");
    try (OutputFile file = OutputFile.create(target)) {
      file.write(
          writer -> {
            writer.write("é");
            writer.flush();
            assertThat(target).doesNotExist();
          });
    }

    assertThat(target).hasBinaryContent(new byte[] {(byte) 0xC3, (byte) 0xA9});
    assertThat(folder.toFile().list()).containsExactly("page.html");
  }

  @Test
  void aFailureLeavesTheOlderFileAndNothingElse() throws IOException {
    Path target = Files.writeString(folder.resolve("page.html"), "older");
    try (OutputFile file = OutputFile.create(target)) {
      assertThatThrownBy(
              () ->
                  file.write(
                      writer -> {
                        writer.write("half");
                        throw new IOException("No space left on device");
                      }))
          .hasMessageContainingAll("page.html", "No space");
    }

    assertThat(target).hasContent("older");
    assertThat(folder.toFile().list()).containsExactly("page.html");
  }

  @Test
  void aBadPathIsRefusedBeforeAnyWork() {
    assertThatThrownBy(() -> OutputFile.create(folder.resolve("absent/page.html")))
        .isInstanceOf(InputException.class);
    assertThatThrownBy(() -> OutputFile.create(folder)).isInstanceOf(InputException.class);
  }
}

package lookout.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReplayFilesTest extends ReplayFixture {
  private static Path cutInHalf(Path bag) throws IOException {
    byte[] bytes = Files.readAllBytes(bag);
    return Files.write(bag, Arrays.copyOf(bytes, bytes.length / 3));
  }

  @Test
  void aCutBagIsReplayedAsFarAsItGoesAndIsNoPass() throws IOException {
    Outcome run =
        replay(NEVER_A, cutInHalf(record("a.mcap").hold("/a", 1000, 21_000, false).save()));
    assertThat(run.column("a")).hasSizeBetween(40, 120).endsWith("false", "null");
    assertThat(run.err()).contains("a.mcap", "cut short", "s into the bag");
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void aViolationBeforeTheCutDecidesTheStatus() throws IOException {
    Path bag = record("a.mcap").hold("/a", 1000, 2000, true).hold("/a", 2000, 21_000, false).save();
    Outcome run = replay(NEVER_A, cutInHalf(bag));
    assertThat(run.err()).contains("cut short");
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void aPulseThatMayLieBehindTheCutIsUnknown() throws IOException {
    record("run_0.mcap").bool("/w", 1000, true).bool("/a", 1250, true).save();
    Files.createFile(folder.resolve("run_1.mcap"));
    Outcome run =
        replay(NEVER_W.replace("atoms: {", "atoms: {a: {topic: a, when: data}, "), folder);
    assertThat(run.column("w")).containsExactly("true", "false", "null");
  }

  private void writeTwelveParts() throws IOException {
    for (int part = 0; part < 12; part++) {
      record("run_" + part + ".mcap")
          .hold("/a", 1000L * part, 1000L * (part + 1), part == 10)
          .save();
    }
  }

  @Test
  void twelvePartsAreOneRun() throws IOException {
    writeTwelveParts();
    List<String> seen = replay(NEVER_A, folder).column("a");
    assertThat(seen).hasSize(120);
    assertThat(List.of(seen.indexOf("true"), seen.lastIndexOf("true"))).containsExactly(99, 108);
  }

  @Test
  void aMissingPartIsRefused() throws IOException {
    writeTwelveParts();
    Files.delete(folder.resolve("run_7.mcap"));
    Outcome run = replay(NEVER_A, folder);
    assertThat(run.err()).contains("run_7.mcap is missing");
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void partsGivenOneByOneDrawAWarning() throws IOException {
    writeTwelveParts();
    Outcome run = replay(NEVER_A, folder.resolve("run_0.mcap"), folder.resolve("run_1.mcap"));
    assertThat(run.err()).contains("one of 12 parts", "give the folder");
    assertThat(run.column("step")).filteredOn("0"::equals).hasSize(2);
  }

  @Test
  void fewerMessagesThanTheMetadataDeclaresDrawAWarning() throws IOException {
    record("a.mcap").hold("/a", 0, 500, false).save();
    Files.writeString(
        folder.resolve("metadata.yaml"),
        """
        rosbag2_bagfile_information:
          relative_file_paths: [a.mcap]
          topics_with_message_count: [{topic_metadata: {name: /a}, message_count: 11}]
        """);
    assertThat(replay(NEVER_A, folder).err()).contains("declares 11 messages on /a", "only 10");
  }

  @Test
  void severalBagsComeOutInTheOrderGivenAndABadOneStopsNoOther() throws IOException {
    Path slow = record("slow.mcap").hold("/a", 0, 500_000, false).save();
    Path quick = record("quick.mcap").hold("/a", 0, 500, false).save();
    Outcome run = replay(NEVER_A, slow, folder.resolve("absent"), quick);
    List<String> sources = run.column("source");
    assertThat(sources).hasSize(5005);
    assertThat(sources.indexOf(quick.toString())).isEqualTo(5000);
    assertThat(run.err()).contains("absent", "no such bag");
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void theWalkerComesTooNearAWallSomeThirteenSecondsIn() throws IOException {
    Path root = Path.of(System.getProperty("lookout.root"));
    Path bag = root.resolve("../shared/bags/gazebo_tb3_walker");
    assumeTrue(Files.isDirectory(bag), "the public bags are not in ../shared/bags");
    Outcome run = replay(Files.readString(root.resolve("config/walker.yaml")), bag);
    assertThat(run.column("keeps_its_distance").indexOf("violated")).isBetween(125, 135);
    assertThat(run.column("keeps_the_speed_limit")).containsOnly("unknown");
    assertThat(run.column("moves_when_told")).containsOnly("unknown");
    assertThat(run.status()).isEqualTo(1);
  }
}

package lookout.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ReplayTopicsTest extends ReplayFixture {
  private static final String A_AND_W =
      """
      properties: {p: 'G !w', q: 'G !a'}
      atoms: {a: {topic: a, when: data}, w: {topic: w, kind: pulse}}
      """;
  private static final String LATCHED =
      """
      properties: {p: 'G(!a | kept | fresh | pulse)'}
      atoms:
        a: {topic: a, when: data}
        kept: {topic: state, when: data, max_age: never}
        fresh: {topic: state, when: data, max_age: 1s}
        pulse: {topic: state, kind: pulse}
      """;

  @Test
  void aListedTopicWithoutMessagesShowsInTheSummaryAndFailsAStrictRun() throws IOException {
    Path bag = record("a.mcap").boolTopic("/w", false).hold("/a", 0, 500, false).save();
    Outcome run = replayAs("text", A_AND_W, bag);
    assertThat(run.out()).containsPattern("/w .*(never|no messages| 0 )");
    assertThat(run.status()).isZero();
    assertThat(replay(A_AND_W, bag, "--strict").status()).isEqualTo(1);
  }

  @Test
  void aPulseOnATopicThatIsNotInTheBagIsUnknown() throws IOException {
    Outcome run = replay(A_AND_W, record("a.mcap").hold("/a", 0, 500, false).save());
    assertThat(run.column("w")).hasSize(5).containsOnly("null");
    assertThat(run.err()).contains("/w is not in the bag");
  }

  @Test
  void withNothingOnAnyUsedTopicTheBagsTopicsAreListed() throws IOException {
    Outcome run =
        replay(
            NEVER_W, record("a.mcap").boolTopic("/w", false).hold("/other", 0, 500, true).save());
    assertThat(run.err())
        .contains("no message on any topic", "/other (std_msgs/msg/Bool), count 10");
    assertThat(run.out()).isEmpty();
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void aTriggerThatNeverFiresIsRefused() throws IOException {
    Outcome run =
        replay(
            NEVER_A + "\nstep: {trigger: tick}", record("a.mcap").hold("/a", 0, 500, true).save());
    assertThat(run.err()).contains("/tick, which triggers the steps");
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void relativeNamesLieInTheGivenNamespace() throws IOException {
    Path bag = record("a.mcap").bool("/robot_1/a", 5, true).save();
    assertThat(replay(NEVER_A, bag).err()).contains("--namespace /robot_1");
    assertThat(replay(NEVER_A, bag, "--namespace", "robot_1").status()).isEqualTo(1);
  }

  @Test
  void oldNamesAreUnderstood() throws IOException {
    Path bag =
        record("a.mcap").topic("AAA", "std_msgs/Bool", "", false).bool("AAA", 5, true).save();
    String spec =
        "properties: {p: 'G !a'}\natoms: {a: {topic: /AAA, type: std_msgs/msg/Bool, when: data}}";
    assertThat(replay(spec, bag).column("a")).containsExactly("true");
  }

  @Test
  void theBagsDefinitionWinsAndAPayloadThatDoesNotFitItIsUnknown() throws IOException {
    byte[] fitting = {0, 1, 0, 0, 0, 0, 0, 0, 1};
    Path bag =
        record("a.mcap")
            .topic("/a", "std_msgs/msg/Bool", "int32 added\nbool data", false)
            .raw("/a", 1000, 1000, fitting)
            .raw("/a", 1150, 1150, Arrays.copyOf(fitting, 8))
            .raw("/a", 1250, 1250, Arrays.copyOf(fitting, 20))
            .save();
    Outcome run = replay(NEVER_A, bag);
    assertThat(run.column("a")).containsExactly("true", "null", "null");
    assertThat(run.err()).contains("cannot be decoded");
  }

  @Test
  void aTypeThatNobodyDefinesIsRefusedOnlyIfItsFieldsAreRead() throws IOException {
    Path bag =
        record("a.mcap").topic("/a", "own_msgs/msg/Flag", "", false).bool("/a", 5, true).save();
    Outcome refused = replay(NEVER_A, bag);
    assertThat(refused.err()).contains("own_msgs/msg/Flag", "--msg-path");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(replay(NEVER_W.replace("topic: w", "topic: a"), bag).column("w"))
        .containsExactly("true");

    Path definitions = Files.createDirectories(folder.resolve("src/own_msgs/msg"));
    Files.writeString(definitions.resolve("Flag.msg"), "bool data\n");
    assertThat(replay(NEVER_A, bag, "--msg-path", folder.resolve("src")).status()).isEqualTo(1);
  }

  @Test
  void aTypeRenamedInTheMetadataIsFoundUnderItsNewName() throws IOException {
    record("a.mcap").topic("/a", "old_msgs/Flag", "", false).bool("/a", 5, true).save();
    Files.writeString(
        folder.resolve("metadata.yaml"),
        """
        rosbag2_bagfile_information:
          relative_file_paths: [a.mcap]
          topics_with_message_count: [{topic_metadata: {name: /a, type: std_msgs/Bool}}]
        """);
    assertThat(replay(NEVER_A, folder).column("a")).containsExactly("true");
  }

  @Test
  void partsMayDifferInCommentsButNotInLayout() throws IOException {
    record("run_0.mcap").topic("/a", "a/msg/B", "bool data", false).bool("/a", 1000, false).save();
    record("run_1.mcap")
        .topic("/a", "a/msg/B", "bool data # On", false)
        .bool("/a", 1200, true)
        .save();
    assertThat(replay(NEVER_A, folder).column("a")).containsExactly("false", "true");

    record("run_1.mcap")
        .topic("/a", "a/msg/B", "int8 more\nbool data", false)
        .bool("/a", 1200, true)
        .save();
    Outcome run = replay(NEVER_A, folder);
    assertThat(run.err()).contains("two layouts of a/msg/B");
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void aValueLatchedBeforeTheRecordingIsKeptButNeitherFreshNorAPulse() throws IOException {
    Path bag =
        record("a.mcap")
            .boolTopic("/state", true)
            .bool("/a", EPOCH, false)
            .bool("/state", EPOCH + 20, EPOCH - 10_000, true)
            .bool("/state", EPOCH + 150, EPOCH + 149, true)
            .save();
    Outcome run = replay(LATCHED, bag);
    assertThat(run.column("kept")).containsExactly("true", "true");
    assertThat(run.column("fresh")).containsExactly("null", "true");
    assertThat(run.column("pulse")).containsExactly("false", "true");
  }

  @Test
  void aLatchedValueOfUnknownAgeLeavesThePulseUnknown() throws IOException {
    // A publish time on another clock says as little as none.
    Path bag =
        record("a.mcap")
            .boolTopic("/state", true)
            .bool("/a", 5000, false)
            .bool("/state", 5020, EPOCH, true)
            .bool("/state", 5250, EPOCH + 230, true)
            .save();
    Outcome run = replay(LATCHED, bag);
    assertThat(run.column("kept")).containsOnly("true");
    assertThat(run.column("fresh")).containsExactly("null", "null", "true");
    assertThat(run.column("pulse")).containsExactly("null", "false", "true");
  }

  @Test
  void aSensorThatComesOnGetsTheLatchedValueButNotAVolatileOne() throws IOException {
    String spec =
        """
        properties: {first: {ltl: F a, weight: 9}, then: F(kept & gone)}
        policy: metric2
        budget: 1
        window: 2
        sensors: {one: {atoms: [a], cost: 1}, two: {atoms: [kept, gone], cost: 1}}
        atoms:
          a: {topic: a, when: data}
          kept: {topic: state, when: data, max_age: never}
          gone: {topic: volatile, when: data, max_age: never}
        """;
    Path bag =
        record("a.mcap")
            .boolTopic("/state", true)
            .bool("/state", 1000, true)
            .bool("/volatile", 1000, true)
            .hold("/a", 1000, 1400, true)
            .save();
    Outcome run = replay(spec, bag);
    assertThat(run.column("kept")).containsExactly("null", "null", "true", "true");
    assertThat(run.column("gone")).containsOnly("null");
  }
}

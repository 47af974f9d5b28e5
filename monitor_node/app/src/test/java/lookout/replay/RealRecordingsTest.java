package lookout.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Outcomes on public recordings, which are not part of the project. */
class RealRecordingsTest extends ReplayFixture {
  private static final Path ROOT = Path.of(System.getProperty("lookout.root"));

  @Test
  void theWalkerComesTooNearAWallTwice() throws IOException {
    Outcome run =
        replayAs(
            "text",
            Files.readString(ROOT.resolve("config/walker.yaml")),
            shared("bags/gazebo_tb3_walker"));
    assertThat(run.out())
        .contains(
            "1 failed, 2 passed",
            "steps 132 to 133",
            "steps 136 to 167",
            "13.418 s (step 132)",
            "min(ranges) was 0.2692, at index 270, against 0.27");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "tb3_roomba; G !a; odom; abs(twist.twist.linear.x) > 1; passed; checks held",
        "tb3_roomba; F a; odom; pose.pose.position.x > 50; incomplete; a bound",
        "tb3_roomba; F[0..2min] a; odom; pose.pose.position.x > 50; untested; record for longer",
        "abitobot_arm; G !a; joint_states; position[index(name, \"elbo\")] > 9; incomplete; check the name"
      })
  void eachOutcomeSaysWhatToDo(
      String bag, String formula, String topic, String when, String outcome, String advice)
      throws IOException {
    String spec =
        "properties: {p: '%s'}\natoms: {a: {topic: %s, when: '%s'}}"
            .formatted(formula, topic, when);
    Outcome run =
        replayAs("text", spec, shared("recordings/" + bag), "--fail-on", "incomplete,untested");
    assertThat(run.out().replaceAll("\\s+", " ")).contains("p: " + outcome, advice);
    assertThat(run.status()).isEqualTo(outcome.equals("passed") ? 0 : 1);
  }

  private static Path shared(String name) {
    Path bag = ROOT.resolve("../shared").resolve(name);
    assumeTrue(Files.isDirectory(bag), "the public recording " + name + " is not in ../shared");
    return bag;
  }
}

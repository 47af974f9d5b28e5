package lookout.sim.world;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class JackalTest {
  private static final Duration TICK = Duration.ofMillis(20);

  private final Jackal jackal = new Jackal(1);

  @Test
  void keepsToItsLimits() {
    jackal.command(new Twist(50, Double.NEGATIVE_INFINITY));
    jackal.advance(TICK);
    assertThat(jackal.motion().speed()).isBetween(1.9, 2.0);
    assertThat(jackal.motion().turn()).isBetween(-4.0, -3.8);
  }

  @Test
  void stopsHalfASecondAfterTheLastCommand() {
    jackal.command(new Twist(1, 0));
    for (int tick = 0; tick < 100; tick++) {
      jackal.advance(TICK);
    }
    assertThat(jackal.pose().position().x()).isBetween(0.475, 0.5);
    assertThat(jackal.motion()).isEqualTo(Twist.STILL);
  }

  @Test
  void standsStillOnACommandThatIsNotANumber() {
    jackal.command(new Twist(1, Double.NaN));
    jackal.advance(TICK);
    assertThat(jackal.pose()).isEqualTo(Pose.START);
  }
}

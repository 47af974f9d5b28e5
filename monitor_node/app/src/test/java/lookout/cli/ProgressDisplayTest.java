package lookout.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
  @Test
  void showsTheShareDoneTheTimeTakenAndTheTimeLeft() {
    assertThat(ProgressDisplay.text(0, 5)).isEmpty();
    assertThat(ProgressDisplay.text(0.25, 1234))
        .isEqualTo("Replaying  25% [===         ] (0:20:34 / 1:01:42)");
    assertThat(ProgressDisplay.text(1, 2))
        .isEqualTo("Replaying 100% [============] (0:00:02 / 0:00:00)");
  }
}

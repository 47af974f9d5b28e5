package lookout.sim.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import lookout.sim.topics.Topic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InstrumentsTest {
  private static final Barrel BARREL =
      new Barrel("b1", new Point(10, 0), new Point(9, 0), true, true, new Radiation(0, 0, 4000));

  private static Instruments instruments(Dropout... dropouts) {
    return new Instruments(new Scenario(List.of(BARREL), Radiation.NONE, List.of(dropouts)), 7);
  }

  private static Pose before(double distance, double heading) {
    return new Pose(new Point(10 - distance, 0), heading);
  }

  @ParameterizedTest
  @CsvSource({"0.5, 1600", "1, 400", "2, 100", "10, 4"})
  void countsArePoissonAndFallWithTheSquareOfTheDistance(double distance, double expected) {
    Instruments instruments = instruments();
    double[] counts =
        IntStream.range(0, 4000)
            .mapToDouble(
                i -> instruments.read(before(distance, 0), Duration.ZERO).spectrum().gamma() / 10)
            .toArray();
    double mean = Arrays.stream(counts).average().orElseThrow();
    double variance =
        Arrays.stream(counts).map(n -> (n - mean) * (n - mean)).average().orElseThrow();
    assertThat(mean).isCloseTo(expected, withinPercentage(3));
    assertThat(variance).isCloseTo(expected, withinPercentage(10));
  }

  @Test
  void theCameraSeesOnlyWhatIsNearAndAhead() {
    Instruments instruments = instruments();
    assertThat(instruments.read(before(1.2, 0), Duration.ZERO).picture().cells())
        .contains(Picture.CUT, Picture.RUST, Picture.CLEAR);
    assertThat(instruments.read(before(2.1, 0), Duration.ZERO).picture().showsAnything()).isFalse();
    assertThat(instruments.read(before(1.2, 1), Duration.ZERO).picture().showsAnything()).isFalse();
  }

  @Test
  void cellsHoldTheConstantsOfTheMessage() {
    assertThat(Topic.CAMERA.type().concatenatedText())
        .contains("CLEAR=" + Picture.CLEAR, "CUT=" + Picture.CUT, "RUST=" + Picture.RUST);
  }

  @Test
  void aDropoutAtABarrelCountsFromTheFirstArrival() {
    Instruments instruments =
        instruments(
            new Dropout(Instrument.CAMERA, BARREL, Duration.ZERO, Duration.ofSeconds(4), 1));
    assertThat(instruments.read(before(5, 0), Duration.ofSeconds(1)).lost()).isEmpty();
    assertThat(instruments.read(before(1, 0), Duration.ofSeconds(10)).lost())
        .isEqualTo(Set.of(Instrument.CAMERA));
    assertThat(instruments.read(before(5, 0), Duration.ofMillis(13_999)).lost()).isNotEmpty();
    assertThat(instruments.read(before(1, 0), Duration.ofSeconds(14)).lost()).isEmpty();
  }

  @Test
  void aLossyLinkLosesItsShare() {
    Instruments instruments =
        instruments(new Dropout(Instrument.GEIGER, null, Duration.ZERO, null, 0.3));
    long lost =
        IntStream.range(0, 2000)
            .filter(i -> !instruments.read(Pose.START, Duration.ofSeconds(i)).lost().isEmpty())
            .count();
    assertThat(lost).isBetween(520L, 680L);
  }
}

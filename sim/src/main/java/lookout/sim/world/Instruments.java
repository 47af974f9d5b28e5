package lookout.sim.world;

import java.time.Duration;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;

/** Takes the readings of a scenario. The noise does not depend on which instruments are on. */
public final class Instruments {
  /** The time between readings, and so the time over which each count is taken. */
  public static final Duration PERIOD = Duration.ofMillis(100);

  private static final double PERIOD_SECONDS = PERIOD.toNanos() / 1e9;
  private static final double AT_STAND = 0.3;

  private final Scenario scenario;
  private final SplittableRandom decays;
  private final SplittableRandom losses;
  private final long cutSeed;
  private final Map<Barrel, Duration> arrivals = new HashMap<>();

  public Instruments(Scenario scenario, long seed) {
    this.scenario = scenario;
    SplittableRandom random = new SplittableRandom(seed);
    decays = random.split();
    losses = random.split();
    cutSeed = random.nextLong();
  }

  /** Reads everything from a pose, this long after the start. */
  public Readings read(Pose pose, Duration elapsed) {
    for (Barrel barrel : scenario.barrels()) {
      if (barrel.stand().distanceTo(pose.position()) < AT_STAND) {
        arrivals.putIfAbsent(barrel, elapsed);
      }
    }
    Radiation mean = scenario.radiationAt(pose.position());
    return new Readings(
        Picture.of(scenario, pose, cutSeed),
        new Radiation(measure(mean.alpha()), measure(mean.beta()), measure(mean.gamma())),
        measure(mean.total()),
        lost(elapsed));
  }

  private double measure(double meanRate) {
    return Poisson.draw(meanRate * PERIOD_SECONDS, decays) / PERIOD_SECONDS;
  }

  private Set<Instrument> lost(Duration elapsed) {
    Set<Instrument> lost = EnumSet.noneOf(Instrument.class);
    for (Dropout dropout : scenario.dropouts()) {
      Duration origin = dropout.barrel() == null ? Duration.ZERO : arrivals.get(dropout.barrel());
      if (origin != null
          && dropout.covers(elapsed.minus(origin))
          && losses.nextDouble() < dropout.loss()) {
        lost.add(dropout.instrument());
      }
    }
    return lost;
  }
}

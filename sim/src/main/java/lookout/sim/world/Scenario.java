package lookout.sim.world;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What a mission meets: the barrels in the order of the patrol, and the instruments' failures. */
public record Scenario(List<Barrel> barrels, Radiation background, List<Dropout> dropouts) {
  public static final Radiation USUAL_BACKGROUND = new Radiation(2, 6, 12);

  /** A barrel's bay reaches this far, in metres, unless another barrel is nearer. */
  public static final double BAY = 2.6;

  public Scenario {
    barrels = List.copyOf(barrels);
    dropouts = List.copyOf(dropouts);
  }

  /** The barrel in whose bay a place lies. */
  public Optional<Barrel> bayAt(Point place) {
    return barrels.stream()
        .filter(barrel -> barrel.position().distanceTo(place) <= BAY)
        .min(Comparator.comparingDouble(barrel -> barrel.position().distanceTo(place)));
  }

  /** The mean count rates at a place. Each source falls off with the square of its distance. */
  public Radiation radiationAt(Point place) {
    Radiation sum = background;
    for (Barrel barrel : barrels) {
      double distance = Math.max(Barrel.RADIUS, barrel.position().distanceTo(place));
      sum = sum.plus(barrel.source().times(1 / (distance * distance)));
    }
    return sum;
  }
}

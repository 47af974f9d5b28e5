package lookout.sim.world;

import java.util.Set;

/**
 * What every instrument reads at one moment, whether or not it is on. That is the ground truth.
 *
 * @param lost the instruments whose reading a drop-out takes
 */
public record Readings(
    Picture picture, Radiation spectrum, double countRate, Set<Instrument> lost) {}

package lookout.spec;

import org.jspecify.annotations.Nullable;

/**
 * A cheap topic that shows whether the atoms of a sensor agree. It has at least one condition.
 *
 * @param none holds when none of the sensor's atoms is true
 * @param all holds when all of them are
 */
public record CoarseSource(
    TopicSource source, @Nullable PlacedCondition none, @Nullable PlacedCondition all) {}

package lookout.spec;

import java.time.Duration;
import lookout.input.Place;
import org.jspecify.annotations.Nullable;

/**
 * When steps are taken. Exactly one of {@code period} and {@code trigger} is set.
 *
 * @param period the time from one step to the next
 * @param trigger the topic, as written, each of whose messages is a step
 * @param triggerType as {@code pkg/msg/Type}, if the spec gives it
 */
public record Stepping(
    @Nullable Duration period,
    @Nullable String trigger,
    @Nullable String triggerType,
    Place place) {}

package lookout.monitor;

/**
 * What has become of a property's checks.
 *
 * @param held those that are satisfied
 * @param failed those that are violated
 * @param missed those that are undefined, or can no longer be one of satisfied and violated
 * @param open the rest
 * @param dropped how many of the open ones were no longer followed, for want of memory. If there
 *     are any, the first three counts are lower bounds.
 * @param triggered for {@code G(t -> f)}, where t has no future operator, the steps at which t was
 *     true; otherwise -1
 * @param tested whether a check has held, at a step where t was true if there is a t. An open check
 *     that waits for nothing counts if it is the only one, or if no check could ever hold.
 * @param awaitsEventuality whether an open check waits for an F, U or M that has no bound
 */
public record CheckCounts(
    long held,
    long failed,
    long missed,
    long open,
    long dropped,
    long triggered,
    boolean tested,
    boolean awaitsEventuality) {}

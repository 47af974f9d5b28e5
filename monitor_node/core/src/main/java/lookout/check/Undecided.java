package lookout.check;

/**
 * The checks that have no final verdict yet.
 *
 * @param weakened those that can no longer be one of satisfied and violated
 * @param open the others
 * @param awaitsEventuality whether an open one waits for an F, U or M that has no bound
 */
public record Undecided(long weakened, long open, boolean awaitsEventuality) {}

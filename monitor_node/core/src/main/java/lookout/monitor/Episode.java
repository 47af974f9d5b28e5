package lookout.monitor;

/**
 * A longest run of consecutive failed checks.
 *
 * @param fromStep the step at which the first of them started
 * @param toStep the step at which the last of them started
 * @param decidedStep the first step at which one of them was violated
 */
public record Episode(long fromStep, long toStep, long decidedStep) {}

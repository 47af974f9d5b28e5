package lookout.cli;

import java.util.function.Consumer;
import lookout.run.Run;
import lookout.spec.Spec;

/**
 * One input of a command.
 *
 * @param name as the user gave it
 * @param feed begins the run, gives it the input's steps and ends it. It may throw an {@link
 *     InputException} after that, as for a bag that was cut short.
 */
public record Source(String name, Spec.Medium medium, Consumer<Run> feed) {}

package lookout.cli;

import java.util.concurrent.Callable;

/**
 * A command that another jar adds, as a {@link java.util.ServiceLoader} provider. Picocli fills in
 * its annotated options, and {@link #call} gives the {@link ExitStatus}.
 */
public interface PluginCommand extends Callable<Integer> {
  /** The word after {@code lookout}. A built-in command of the same name takes precedence. */
  String name();

  /** What the list of commands says of it, in at most 56 characters. */
  String summary();
}

package lookout.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import lookout.text.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The {@code lookout} program. It loads only the command that was asked for, to start quickly. */
public final class Main {
  private static final List<String> COMMANDS =
      List.of("demo", "run", "replay", "check", "validate", "synth");

  private static final String USAGE =
      """
      Usage: lookout COMMAND [OPTIONS]
      A runtime monitor for ROS 2 robots that knows what it cannot see.

        demo                  Fly the rover mission: simulator, monitor and agent
        run SPEC              Monitor a running robot, as a ROS 2 node
        replay SPEC BAG...    Monitor recorded bags
        check SPEC TRACE...   Monitor trace files
        validate SPEC [BAG]   Find mistakes, and what each property can ever conclude
        synth SPEC            Export each property's minimal Moore machine

        --help                Show this, or after a command, its options
        --version             Show the version
        --debug               Log more, and show stack traces

      Exit status: 0 nothing was violated, 1 something was, 2 bad usage or input,
      3 any other failure.
      """;

  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    takeOverStandardStreams();
    System.exit(run(arguments));
  }

  /** Makes them UTF-8 in any locale, and lets failures to write be seen. */
  static void takeOverStandardStreams() {
    // Unlike the usual stream, a channel that is closed wakes the thread that reads it.
    System.setIn(Channels.newInputStream(new FileInputStream(FileDescriptor.in).getChannel()));
    System.setOut(new PrintStream(new StandardOutput(), false, UTF_8));
    System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), false, UTF_8));
  }

  /** Runs a command on {@code System.in}, {@code out} and {@code err}, and gives its status. */
  static int run(String... arguments) {
    try {
      return dispatch(arguments);
    } catch (ParameterException e) {
      return usageError(e);
    } catch (Exception | VirtualMachineError | LinkageError | AssertionError e) {
      return Failures.report(e);
    }
  }

  private static int dispatch(String[] arguments) throws Exception {
    if (arguments.length == 0) {
      System.err.print(USAGE);
      return ExitStatus.BAD_INPUT;
    }
    String first = arguments[0];
    String[] rest = Arrays.copyOfRange(arguments, 1, arguments.length);
    switch (first) {
      case "--debug" -> {
        turnOnDebugging();
        return dispatch(rest);
      }
      case "--version", "-V" -> System.out.println("lookout " + version());
      case "--help", "-h", "help" -> {
        if (rest.length > 0) {
          return execute(rest[0], "--help");
        }
        System.out.print(USAGE);
      }
      default -> {
        return execute(first, rest);
      }
    }
    return ExitStatus.OK;
  }

  private static int execute(String name, String... arguments) throws Exception {
    if (!COMMANDS.contains(name)) {
      System.err.println("error: there is no command " + Spelling.quote(name));
      System.err.println("  " + Spelling.suggest(name, COMMANDS));
      return ExitStatus.BAD_INPUT;
    }
    // Loggers read their level once, which may be while the command's class is loaded.
    if (Arrays.asList(arguments).contains("--debug")) {
      turnOnDebugging();
    }
    CommandLine line = commandLine(name);
    ParseResult parsed = line.parseArgs(arguments);
    if (parsed.isUsageHelpRequested()) {
      System.out.print(line.getUsageMessage(CommandLine.Help.Ansi.OFF));
      return ExitStatus.OK;
    }
    Callable<Integer> command = line.getCommand();
    return command.call();
  }

  private static CommandLine commandLine(String name) throws ClassNotFoundException {
    // Picocli would otherwise load SQL, time and scripting classes for converters that go unused.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    String className = Character.toUpperCase(name.charAt(0)) + name.substring(1) + "Command";
    CommandLine line = new CommandLine(Class.forName("lookout.cli." + className));
    CommandSpec spec = line.getCommandSpec().name("lookout " + name);
    spec.addOption(
        OptionSpec.builder("--debug").description("Log more, and show stack traces.").build());
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    spec.usageMessage().abbreviateSynopsis(true).sortOptions(false).longOptionsMaxWidth(24);
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setInterpolateVariables(false);
  }

  private static int usageError(ParameterException mistake) {
    CommandSpec command = mistake.getCommandLine().getCommandSpec();
    String hint = "see '" + command.name() + " --help'";
    if (mistake instanceof CommandLine.UnmatchedArgumentException unmatched
        && unmatched.isUnknownOption()) {
      String typed = unmatched.getUnmatched().get(0).replaceFirst("=.*", "");
      hint =
          Spelling.nearest(typed, command.optionsMap().keySet())
              .map(option -> "did you mean " + option + "?")
              .orElse(hint);
    }
    // Picocli doubles the word in its message for a malformed KEY=VALUE.
    String problem = String.valueOf(mistake.getMessage()).replace("option option", "option");
    System.err.println("error: " + problem + "\n  " + hint);
    return ExitStatus.BAD_INPUT;
  }

  private static void turnOnDebugging() {
    System.setProperty(Failures.DEBUG, "true");
    System.setProperty("org.slf4j.simpleLogger.log.lookout", "debug");
  }

  private static String version() {
    try (InputStream in = Objects.requireNonNull(Main.class.getResourceAsStream("version.txt"))) {
      return new String(in.readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

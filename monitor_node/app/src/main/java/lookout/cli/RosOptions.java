package lookout.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Stack;
import lookout.bus.Bus;
import lookout.rcl.Buses;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options of a command that joins a ROS 2 graph. */
public final class RosOptions {
  private static final String ROS_ARGS = "--ros-args";

  @Option(
      names = "--client",
      paramLabel = "CLIENT",
      description = "The ROS client library: rcl (default) or rcljava.")
  private String client = "rcl";

  @Option(
      names = ROS_ARGS,
      paramLabel = "ARGS",
      parameterConsumer = RosSection.class,
      description = "What follows, up to --, is for ROS: -r from:=to, -p use_sim_time:=true.")
  private List<String> rosArgs = new ArrayList<>();

  String client() {
    return client;
  }

  /** What followed {@code --ros-args}, all sections together. */
  List<String> rosArgs() {
    return List.copyOf(rosArgs);
  }

  /** Joins the graph as a node with this name, unless the arguments give it another. */
  public Bus open(String nodeName) {
    return Buses.open(client, nodeName, rosArgs());
  }

  /** Takes arguments as ROS does. A launch file adds a section for each kind of setting. */
  static final class RosSection implements IParameterConsumer {
    @Override
    @SuppressWarnings("JdkObsolete") // Picocli's signature.
    public void consumeParameters(Stack<String> rest, ArgSpec option, CommandSpec command) {
      List<String> earlier = option.getValue();
      List<String> taken = earlier == null ? new ArrayList<>() : new ArrayList<>(earlier);
      while (!rest.isEmpty()) {
        String argument = rest.pop();
        if (argument.equals("--")) {
          break;
        }
        if (!argument.equals(ROS_ARGS)) {
          taken.add(argument);
        }
      }
      option.setValue(taken);
    }
  }
}

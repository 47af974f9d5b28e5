package lookout.cli;

import java.util.List;
import java.util.function.UnaryOperator;
import lookout.bus.BusException;
import lookout.bus.RosArguments;
import lookout.input.InputException;
import lookout.input.Place;
import lookout.text.Spelling;
import picocli.CommandLine.Option;

/** The {@code --namespace} option, for commands that read topics without being a node. */
final class NamespaceOption {
  @Option(
      names = "--namespace",
      paramLabel = "NAME",
      description = "The namespace in which the spec's relative topic names lie (default: /).")
  private String namespace = "/";

  /** Makes topic names absolute, as the live node would in that namespace. */
  UnaryOperator<String> resolver() {
    String absolute = ("/" + namespace).replaceAll("^/+", "/").replaceAll("(?<=.)/+$", "");
    try {
      return RosArguments.parse("lookout", List.of("-r", "__ns:=" + absolute))::resolve;
    } catch (BusException e) {
      throw new InputException(
          Place.of("--namespace"),
          Spelling.quote(namespace) + " is not a ROS namespace",
          "write it like /robot1",
          e);
    }
  }
}

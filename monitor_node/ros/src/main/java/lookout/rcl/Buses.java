package lookout.rcl;

import java.lang.reflect.InvocationTargetException;
import java.util.List;
import lookout.bus.Bus;
import lookout.bus.BusException;
import lookout.bus.Client;
import lookout.bus.RosArguments;

/** Makes nodes on the ROS 2 that was sourced when the JVM started. */
public final class Buses {
  private static final String OR_USE_RCL = ", or leave out --client rcljava";

  private Buses() {}

  /**
   * Makes a node. A process may have several.
   *
   * @param client {@code rcl} or {@code rcljava}
   * @param rosArgs the ROS arguments, with or without {@code --ros-args} before them
   * @throws BusException if ROS 2 or the client is missing, or an argument is wrong
   */
  public static Bus open(String client, String nodeName, List<String> rosArgs) {
    if (!client.equals("rcl") && !client.equals("rcljava")) {
      throw new BusException("there is no client '" + client + "': choose rcl or rcljava");
    }
    RosArguments arguments = RosArguments.parse(nodeName, rosArgs);
    // rcljava stands on librcl too, and would end the process over the faults that this finds.
    RosLibraries.load();
    return Bus.on(client.equals("rcl") ? new RclClient(arguments) : rcljava(arguments));
  }

  /** The adapter is built only where rcljava is found, so it can be named only at run time. */
  private static Client rcljava(RosArguments arguments) {
    if (Buses.class.getResource("/org/ros2/rcljava/RCLJava.class") == null) {
      throw new BusException(
          "rcljava is not on CLASSPATH: source a ros2_java workspace" + OR_USE_RCL);
    }
    try {
      return Class.forName("lookout.rcljava.RcljavaClient")
          .asSubclass(Client.class)
          .getConstructor(RosArguments.class)
          .newInstance(arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof BusException refusal) {
        throw refusal;
      }
      throw new BusException(
          "rcljava did not start (" + e.getCause() + "): fix it" + OR_USE_RCL, e);
    } catch (ReflectiveOperationException e) {
      throw new BusException(
          "this Lookout was built where there was no rcljava: build it again with the ros2_java"
              + " workspace sourced"
              + OR_USE_RCL,
          e);
    }
  }
}

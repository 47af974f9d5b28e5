package lookout.cli;

import java.util.concurrent.Callable;
import lookout.bus.Bus;
import lookout.msg.Definitions;
import lookout.node.MonitorNode;
import lookout.results.StepSink;
import lookout.spec.Spec;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code lookout run}: the live node, until Ctrl-C. */
@Command(name = "run", description = "Monitor a running robot, as a ROS 2 node. Ctrl-C stops it.")
final class RunCommand implements Callable<Integer> {
  @Mixin private MonitorOptions options = new MonitorOptions();

  @Mixin private RosOptions ros = new RosOptions();

  private boolean stopping;
  private @Nullable MonitorNode running;

  @Override
  public Integer call() {
    StopSignal.onStop(this::stop);
    Spec spec = options.spec();
    spec.requireBindings();
    Definitions definitions = Definitions.standard(options.msgPath());
    QueuedLog log = QueuedLog.install();
    try {
      return options.monitorLive(sink -> monitor(spec, definitions, sink));
    } finally {
      log.close();
    }
  }

  // The node leaves the graph before the report is written, which can take a while.
  private void monitor(Spec spec, Definitions definitions, StepSink sink) {
    try (Bus bus = ros.open("lookout");
        MonitorNode node = MonitorNode.open(bus, spec, definitions, bus.nodeName(), sink)) {
      LoggerFactory.getLogger(RunCommand.class)
          .info("{} is running; Ctrl-C stops it", bus.nodeName());
      if (register(node)) {
        node.run();
      }
    }
  }

  private synchronized boolean register(MonitorNode node) {
    running = node;
    return !stopping;
  }

  private synchronized void stop() {
    stopping = true;
    if (running != null) {
      running.stop();
    }
  }
}

package lookout.sim.agent;

import static jason.asSyntax.ASSyntax.createAtom;
import static jason.asSyntax.ASSyntax.createList;
import static jason.asSyntax.ASSyntax.createLiteral;

import jason.asSemantics.ActionExec;
import jason.asSyntax.Literal;
import jason.asSyntax.Term;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import lookout.bus.Bus;
import lookout.bus.Publisher;
import lookout.sim.topics.Fields;
import lookout.sim.topics.Messages;
import lookout.sim.topics.Topic;
import lookout.sim.world.Pose;
import lookout.sim.world.Twist;
import org.jspecify.annotations.Nullable;

/**
 * The agent's node: it turns topics into the percepts of {@code rover.asl}, and that program's
 * actions into topics. It runs in its message handlers, so the caller only spins the bus. Its time
 * is that of the odometry.
 */
public final class RoverAgent {
  /** The last of the spec's verdicts on a look falls within this time. */
  private static final Duration LOOK = Duration.ofSeconds(3);

  /** A look ends after this long even if the monitor has fallen silent. */
  private static final Duration LONGEST_LOOK = Duration.ofSeconds(15);

  private final ActionReasons grounds = new ActionReasons();
  private final Set<Topic> silentTopics =
      EnumSet.of(Topic.WAYPOINTS, Topic.VERDICTS, Topic.ODOMETRY);
  private final JasonArch mind = JasonArch.of(this::act);
  private final Consumer<AgentAction> witness;
  private final Publisher commands;
  private final Publisher looks;
  private final Publisher warnings;
  private final Publisher retreats;
  private final Publisher log;

  private @Nullable Route route;
  private String bay = "";
  private List<Literal> verdicts = List.of();
  private Duration now = Duration.ZERO;
  private Duration judgedUntil = Duration.ZERO;
  private @Nullable Task task;
  private boolean finished;

  /** An action that takes time. */
  private sealed interface Task {
    ActionExec action();
  }

  private record Drive(ActionExec action, Pilot pilot) implements Task {}

  private record Look(ActionExec action, Duration since) implements Task {}

  /** The witness is told of each action as it is done. */
  public RoverAgent(Bus bus, Consumer<AgentAction> witness) {
    this.witness = witness;
    commands = Topic.COMMAND.advertise(bus);
    looks = Topic.LOOK.advertise(bus);
    warnings = Topic.WARNING.advertise(bus);
    retreats = Topic.MOVE_TO_BASE.advertise(bus);
    log = Topic.MISSION_LOG.advertise(bus);
    Topic.WAYPOINTS.subscribe(bus, this::onWaypoints);
    Topic.BAY.subscribe(bus, message -> bay = message.text("data"));
    Topic.VERDICTS.subscribe(bus, this::onVerdicts);
    Topic.ODOMETRY.subscribe(bus, this::onOdometry);
  }

  /** Whether it is back at base with nothing left to do. */
  public boolean finished() {
    return finished;
  }

  /** The topics without which it cannot set out, and on which nothing has come yet. */
  public List<Topic> silentTopics() {
    return List.copyOf(silentTopics);
  }

  /** Tells the robot to stand still. Gazebo's drive would keep to the last command for ever. */
  public void halt() {
    commands.publish(Messages.command(now, Twist.STILL));
  }

  private void onWaypoints(Fields message) {
    silentTopics.remove(Topic.WAYPOINTS);
    if (route == null) {
      route = Route.of(message);
      think();
    }
  }

  private void onVerdicts(Fields message) {
    silentTopics.remove(Topic.VERDICTS);
    judgedUntil = message.time("stamp");
    grounds.nextStep();
    List<Literal> before = verdicts;
    verdicts = new ArrayList<>();
    for (Fields each : message.messages("verdicts")) {
      String property = each.text("name");
      String label = each.text("label");
      Literal verdict = percept("verdict", property, label);
      verdicts.add(verdict);
      if (!before.contains(verdict) && mind.believes(percept("heeds", property))) {
        grounds.add(property, label);
      }
    }
    think();
  }

  private void onOdometry(Fields message) {
    silentTopics.remove(Topic.ODOMETRY);
    now = Messages.timeOf(message);
    Task current = task;
    if (current == null) {
      return;
    }
    Optional<Twist> command = carryOn(current, Messages.poseOf(message));
    commands.publish(Messages.command(now, command.orElse(Twist.STILL)));
    if (command.isEmpty()) {
      task = null;
      mind.done(current.action());
      think();
    }
  }

  /** The next command of a task, or nothing once it is done. */
  private Optional<Twist> carryOn(Task current, Pose pose) {
    if (current instanceof Drive drive) {
      return drive.pilot().steer(pose);
    }
    // Waiting for the monitor's own time keeps a late verdict from landing on the next barrel.
    Duration since = ((Look) current).since();
    Duration held = now.minus(since).abs();
    boolean judged = held.compareTo(LOOK) >= 0 && judgedUntil.minus(since).compareTo(LOOK) >= 0;
    return judged || held.compareTo(LONGEST_LOOK) >= 0
        ? Optional.empty()
        : Optional.of(Twist.STILL);
  }

  private void think() {
    List<Literal> percepts = new ArrayList<>(verdicts);
    if (route != null) {
      Term[] barrels = route.names().stream().map(name -> createAtom(name)).toArray(Term[]::new);
      percepts.add(createLiteral("route", createList(barrels)));
    }
    if (!bay.isEmpty()) {
      percepts.add(percept("bay", bay));
    }
    mind.think(percepts);
  }

  private void act(ActionExec action) {
    String name = action.getActionTerm().getFunctor();
    String place = ((Literal) action.getActionTerm().getTerm(0)).getFunctor();
    if (name.equals("drive_to") && route != null) {
      task = new Drive(action, route.legTo(place));
      return;
    }
    AgentAction.Kind kind = AgentAction.Kind.valueOf(name.toUpperCase(Locale.ROOT));
    log.publish(Messages.data(Topic.MISSION_LOG, name + " " + place));
    witness.accept(new AgentAction(now, kind, place, grounds.explain(kind)));
    switch (kind) {
      case LOOK, LOOK_AGAIN -> {
        looks.publish(Messages.data(Topic.LOOK, place));
        task = new Look(action, now);
        return;
      }
      case WARN -> warnings.publish(Messages.data(Topic.WARNING, place));
      case RETREAT -> retreats.publish(Messages.data(Topic.MOVE_TO_BASE, place));
      case FINISH -> finished = true;
      case PASS, GIVE_UP -> {}
    }
    mind.done(action);
  }

  private static Literal percept(String functor, String... arguments) {
    Literal literal = createLiteral(functor);
    for (String argument : arguments) {
      literal.addTerm(createAtom(argument));
    }
    return literal;
  }
}

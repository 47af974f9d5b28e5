package lookout.sim.agent;

import jason.JasonException;
import jason.architecture.AgArch;
import jason.asSemantics.ActionExec;
import jason.asSemantics.Agent;
import jason.asSemantics.TransitionSystem;
import jason.asSemantics.Unifier;
import jason.asSyntax.Literal;
import jason.asSyntax.parser.ParseException;
import jason.runtime.Settings;
import jason.util.Config;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Jason's interpreter running the rover's plans on the caller's thread, with no runtime of its own.
 */
final class JasonArch extends AgArch {
  private static final String PROGRAM = "rover.asl";
  private static final int MAX_CYCLES = 10_000;

  static {
    // Otherwise the first agent serves its mind over HTTP on every interface.
    Config.get().setProperty(Config.START_WEB_MI, "false");
  }

  private final transient Consumer<ActionExec> body;
  private transient List<Literal> percepts = List.of();

  private JasonArch(Consumer<ActionExec> body) {
    this.body = body;
  }

  /** The body is handed each action, and calls {@link #done} at once or when it has been done. */
  static JasonArch of(Consumer<ActionExec> body) {
    JasonArch mind = new JasonArch(body);
    Agent agent = new Agent();
    mind.setTS(new TransitionSystem(agent, null, new Settings(), mind));
    agent.initAg();
    try (Reader program =
        new InputStreamReader(
            Objects.requireNonNull(JasonArch.class.getResourceAsStream(PROGRAM), PROGRAM),
            StandardCharsets.UTF_8)) {
      agent.parseAS(program, PROGRAM);
      agent.addInitialBelsInBB();
      agent.addInitialGoalsInTS();
    } catch (IOException | ParseException | JasonException e) {
      throw new IllegalStateException("the agent's program " + PROGRAM + " cannot be loaded", e);
    }
    return mind;
  }

  /** Reasons on these percepts until every intention has ended or waits for an action. */
  void think(List<Literal> perceived) {
    percepts = perceived;
    int cycles = 0;
    do {
      if (++cycles > MAX_CYCLES) {
        throw new IllegalStateException("a plan in " + PROGRAM + " loops without waiting");
      }
      getTS().reasoningCycle();
    } while (!getTS().canSleep());
  }

  boolean believes(Literal literal) {
    return getTS().getAg().believes(literal, new Unifier());
  }

  void done(ActionExec action) {
    action.setResult(true);
    actionExecuted(action);
  }

  @Override
  public Collection<Literal> perceive() {
    // Jason takes percepts out of the collection and annotates them.
    List<Literal> copies = new ArrayList<>();
    percepts.forEach(percept -> copies.add(percept.copy()));
    return copies;
  }

  @Override
  public void act(ActionExec action) {
    body.accept(action);
  }

  @Override
  public String getAgName() {
    return "rover";
  }
}

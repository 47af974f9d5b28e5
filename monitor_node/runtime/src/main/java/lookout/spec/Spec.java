package lookout.spec;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import lookout.input.InputException;
import lookout.input.Place;
import lookout.monitor.Semantics;
import lookout.rational.PropertyException;
import lookout.rational.RationalMonitor;
import lookout.sensing.Policy;
import lookout.text.Spelling;
import org.slf4j.LoggerFactory;

/**
 * A spec file, checked and immutable. Properties and sensors are in the order of the file, which is
 * also their order in {@link #newMonitor}.
 *
 * @param place the file as a whole
 * @param window steps from one choice of sensors to the next, or 0 to choose once
 * @param warmup how long the first step may wait for values
 * @param atoms the atoms that are bound to topics
 * @param warnings what is allowed but probably not meant
 */
public record Spec(
    Place place,
    List<PropertySpec> properties,
    Semantics semantics,
    Policy policy,
    double budget,
    long window,
    List<SensorSpec> sensors,
    Stepping step,
    Clock clock,
    Duration warmup,
    List<AtomBinding> atoms,
    List<Warning> warnings) {

  /** What tells the time. */
  public enum Clock {
    /** When a message was received, or recorded. */
    RECEIVE,
    /** What {@code /clock} says. */
    SIM
  }

  /** Copies the lists. */
  public Spec {
    properties = List.copyOf(properties);
    sensors = List.copyOf(sensors);
    atoms = List.copyOf(atoms);
    warnings = List.copyOf(warnings);
  }

  /**
   * A fresh monitor for topics, where a sensor that is off shows something only if it has a coarse
   * source. It knows every atom that a property, a sensor or a binding names.
   */
  public RationalMonitor newMonitor() {
    return newMonitor(true);
  }

  /** A fresh monitor for a trace, from which the agreement of any sensor can be worked out. */
  public RationalMonitor newTraceMonitor() {
    return newMonitor(false);
  }

  /** The error for a property that the engine refuses, at that property's line. */
  public InputException refusal(PropertyException refused) {
    Place where = place;
    for (PropertySpec property : properties) {
      where = property.name().equals(refused.property()) ? property.place() : where;
    }
    return new InputException(where, refused.problem(), refused.hint(), refused);
  }

  private RationalMonitor newMonitor(boolean onTopics) {
    RationalMonitor.Builder builder =
        RationalMonitor.builder()
            .semantics(semantics)
            .policy(policy)
            .budget(budget)
            .warnings(warning -> LoggerFactory.getLogger(Spec.class).warn(warning));
    if (window > 0) {
      builder.window(window);
    }
    for (PropertySpec property : properties) {
      builder.property(property.property());
    }
    for (SensorSpec sensor : sensors) {
      builder.sensor(onTopics ? sensor.onTopics() : sensor.sensor());
    }
    try {
      return builder.atoms(boundAtoms()).build();
    } catch (PropertyException e) {
      throw refusal(e);
    }
  }

  /** The policy as the user named it, or "own weights". */
  public String policyName() {
    return policy.toString();
  }

  /** The atoms that some property reads. */
  public Set<String> usedAtoms() {
    Set<String> used = new LinkedHashSet<>();
    for (PropertySpec property : properties) {
      used.addAll(property.property().atoms());
    }
    return used;
  }

  /** How an atom is read from a topic, if it is. */
  public Optional<AtomBinding> binding(String atom) {
    return atoms.stream().filter(binding -> binding.name().equals(atom)).findFirst();
  }

  /**
   * Checks that the spec can be monitored on topics.
   *
   * @throws InputException if a property reads an atom that is bound to no topic
   */
  public void requireBindings() {
    Set<String> bound = new LinkedHashSet<>(boundAtoms());
    for (PropertySpec property : properties) {
      for (String atom : property.property().atoms()) {
        if (!bound.contains(atom)) {
          throw new InputException(
              property.place(),
              "the atom " + Spelling.quote(atom) + " is bound to no topic",
              Spelling.nearest(atom, bound)
                  .map(name -> "did you mean " + Spelling.quote(name) + "?")
                  .orElse("add it under 'atoms', as in " + atom + ": {topic: NAME, when: data}"));
        }
      }
    }
  }

  private List<String> boundAtoms() {
    List<String> names = new ArrayList<>();
    for (AtomBinding binding : atoms) {
      names.add(binding.name());
    }
    return names;
  }
}

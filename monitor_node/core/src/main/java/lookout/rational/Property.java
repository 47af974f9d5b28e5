package lookout.rational;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import lookout.engine.Translation;
import lookout.hoa.Automaton;
import lookout.ltl.Formula;
import lookout.monitor.OnFinal;
import lookout.monitor.Semantics;
import org.jspecify.annotations.Nullable;

/** A named thing to check, given as a formula or as two automata. Immutable. */
public final class Property {
  private final String name;
  private final @Nullable Formula formula;
  private final List<Automaton> automata;
  private final double weight;
  private final OnFinal onFinal;

  private Property(
      String name,
      @Nullable Formula formula,
      List<Automaton> automata,
      double weight,
      OnFinal onFinal) {
    if (!(weight >= 0) || Double.isInfinite(weight)) {
      throw new PropertyException(
          name, "its weight is " + weight, "give it a finite weight of 0 or more");
    }
    this.name = name;
    this.formula = formula;
    this.automata = automata;
    this.weight = weight;
    this.onFinal = onFinal;
  }

  /** A formula, with weight 1, whose final verdict stays. */
  public static Property of(String name, Formula formula) {
    return new Property(name, formula, List.of(), 1, OnFinal.STAY);
  }

  /**
   * An automaton for the property and one for its negation. It is monitored under {@link
   * Semantics#EXACT}, unless the monitor is {@link Semantics#CLASSIC}.
   *
   * @throws PropertyException if a word is found that both accept, or neither
   */
  public static Property of(String name, Automaton holds, Automaton fails) {
    Property property = new Property(name, null, List.of(holds, fails), 1, OnFinal.STAY);
    Complements.require(property, holds, fails);
    return property;
  }

  /** The same property, counting that many times when sensors are chosen. */
  public Property withWeight(double weight) {
    return new Property(name, formula, automata, weight, onFinal);
  }

  /** The same property, doing that after a final verdict. */
  public Property withOnFinal(OnFinal onFinal) {
    return new Property(name, formula, automata, weight, onFinal);
  }

  /** Its name. */
  public String name() {
    return name;
  }

  /** Its formula; empty if it was given as automata. */
  public Optional<Formula> formula() {
    return Optional.ofNullable(formula);
  }

  /** How much it counts when sensors are chosen. */
  public double weight() {
    return weight;
  }

  /** What it does after a final verdict. */
  public OnFinal onFinal() {
    return onFinal;
  }

  /** The names of its atoms, in order of appearance. */
  public Set<String> atoms() {
    if (formula != null) {
      return formula.atoms();
    }
    Set<String> atoms = new LinkedHashSet<>(automata.get(0).atoms());
    atoms.addAll(automata.get(1).atoms());
    return Collections.unmodifiableSet(atoms);
  }

  Translation translate() {
    return formula != null
        ? Translation.of(formula)
        : Translation.of(automata.get(0), automata.get(1));
  }

  /** Automata have no Kleene reading. */
  Semantics under(Semantics asked) {
    return formula == null && asked == Semantics.KLEENE ? Semantics.EXACT : asked;
  }
}

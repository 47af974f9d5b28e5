package lookout.choice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import lookout.engine.Tracker;
import lookout.ltl.Formula;
import lookout.ltl.Operator;
import lookout.sensing.Weights;
import org.jspecify.annotations.Nullable;

/**
 * The paper's metric of one formula, with revision: a part that lies under no temporal operator has
 * a monitor of its own, and scores 0 once that monitor's verdict is final.
 */
public final class Metric {
  private final Weights weights;
  private final Operator operator;
  private final Metric[] parts;
  private final List<String> atoms;

  /** For each part, where each of its atoms lies in {@link #atoms}. */
  private final int[][] places;

  private final double[] scores;
  private final int[] mentions;
  private final @Nullable Tracker tracker;

  /**
   * @param monitors gives a monitor for a part that is to be revised, or else null
   */
  public Metric(Formula formula, Weights weights, Function<Formula, @Nullable Tracker> monitors) {
    this.weights = weights;
    this.tracker = monitors.apply(formula);
    this.atoms = List.copyOf(formula.atoms());
    this.scores = new double[atoms.size()];
    this.mentions = new int[atoms.size()];
    List<Formula> operands = List.of();
    if (formula instanceof Formula.Compound compound) {
      operator = compound.operator();
      operands = compound.operands();
    } else {
      operator = Operator.NOT;
    }
    Map<String, Integer> placeOf = new HashMap<>();
    atoms.forEach(atom -> placeOf.put(atom, placeOf.size()));
    boolean temporal = operator.isFuture() || operator.isPast();
    parts = new Metric[operands.size()];
    places = new int[parts.length][];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = new Metric(operands.get(i), weights, temporal ? part -> null : monitors);
      places[i] = new int[parts[i].atoms.size()];
      for (int k = 0; k < places[i].length; k++) {
        places[i][k] = placeOf.getOrDefault(parts[i].atoms.get(k), -1);
      }
    }
  }

  List<String> atoms() {
    return atoms;
  }

  /** The monitors of the formula and its parts, the formula's own first. */
  List<Tracker> trackers() {
    List<Tracker> trackers = new ArrayList<>();
    if (tracker != null) {
      trackers.add(tracker);
    }
    for (Metric part : parts) {
      trackers.addAll(part.trackers());
    }
    return trackers;
  }

  /** The score of each of {@link #atoms}, in an array that the next call overwrites. */
  double[] score(boolean revised) {
    boolean decided = revised && tracker != null && tracker.state().verdict().isFinal();
    Arrays.fill(scores, parts.length == 0 && !decided ? 1 : 0);
    Arrays.fill(mentions, 0);
    for (int i = 0; i < parts.length && !decided; i++) {
      double[] own = parts[i].score(revised);
      for (int k = 0; k < own.length; k++) {
        int atom = places[i][k];
        scores[atom] = combine(scores[atom], own[k], i, mentions[atom]++ == 0);
      }
    }
    for (int atom = 0; takesMinimum() && atom < scores.length; atom++) {
      scores[atom] = mentions[atom] < parts.length ? 0 : scores[atom];
    }
    return scores;
  }

  private boolean takesMinimum() {
    return operator == Operator.AND && weights.and() == Weights.Conjunction.MIN;
  }

  private double combine(double soFar, double score, int part, boolean first) {
    boolean right = part == parts.length - 1;
    return switch (operator) {
      case NOT -> score;
      case AND -> takesMinimum() && !first ? Math.min(soFar, score) : Math.max(soFar, score);
      case OR, IMPLIES, IFF, XOR -> soFar + score / parts.length;
      case NEXT, YESTERDAY -> weights.next() * score;
      case UNTIL, STRONG_RELEASE, FINALLY, SINCE, ONCE ->
          soFar + score * (right ? weights.untilRight() : weights.untilLeft());
      case RELEASE, WEAK_UNTIL, GLOBALLY, HISTORICALLY ->
          soFar + score * (right ? weights.releaseRight() : weights.releaseLeft());
    };
  }
}

package lookout.rational;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import lookout.bdd.TooMuchWork;
import lookout.engine.StateSpace;
import lookout.hoa.Automaton;
import lookout.monitor.Semantics;

/**
 * Checks that a property's two automata are each other's negation, as its verdicts assume. Overlap
 * is decided. Deciding that no word is left out would take a complementation, so words are tried.
 */
final class Complements {
  private static final int WORDS = 1000;
  private static final int LONGEST_WORD = 10;
  private static final long MAX_WORK = 2_000_000;
  private static final double[] CHANCES_OF_TRUE = {0.5, 0.15, 0.85};
  private static final String HINT = "make 'fails' the automaton of the negation of 'holds'";

  private Complements() {}

  static void require(Property property, Automaton holds, Automaton fails) {
    if (areSeenToOverlap(property)) {
      throw new PropertyException(
          property.name(), "its two automata accept a word in common", HINT);
    }
    Set<String> atoms = property.atoms();
    Random random = new Random(1);
    long work = 0;
    for (int tried = 0; tried < WORDS && work < MAX_WORK; tried++) {
      // Short words come first, since they explain best.
      int length = 1 + random.nextInt(Math.min(LONGEST_WORD, 1 + tried / 10));
      Lasso word = randomWord(atoms, length, random);
      boolean held = word.isAcceptedBy(holds);
      if (held == word.isAcceptedBy(fails)) {
        String problem = held ? "both of its automata accept" : "neither of its automata accepts";
        throw new PropertyException(property.name(), problem + " the steps " + word, HINT);
      }
      work += word.work() + (long) length * atoms.size();
    }
  }

  private static boolean areSeenToOverlap(Property property) {
    try {
      return new StateSpace(property.translate(), Semantics.EXACT).isContradictory();
    } catch (TooMuchWork tooHard) {
      throw PropertyException.tooLarge(property);
    }
  }

  private static Lasso randomWord(Set<String> atoms, int length, Random random) {
    List<Set<String>> letters = new ArrayList<>();
    for (int place = 0; place < length; place++) {
      letters.add(new LinkedHashSet<>());
    }
    for (String atom : atoms) {
      double chance = CHANCES_OF_TRUE[random.nextInt(CHANCES_OF_TRUE.length)];
      for (Set<String> letter : letters) {
        if (random.nextDouble() < chance) {
          letter.add(atom);
        }
      }
    }
    return new Lasso(letters, random.nextInt(length));
  }
}

package lookout.spec;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import lookout.input.Place;
import lookout.ltl.Formula;
import lookout.monitor.OnFinal;
import lookout.text.Spelling;

/** Looks for what a spec may say, but its author is unlikely to mean. */
final class SpecLinter {
  /** Names such as b1 and b2 differ by one letter on purpose. */
  private static final int SHORTEST_MISSPELLING = 4;

  private static final int MAX_SPELLING_CHECKS = 100;

  private final List<Warning> warnings = new ArrayList<>();
  private final Set<String> declared;
  private final Set<String> unused;
  private int spellingChecks;

  SpecLinter(List<PropertySpec> properties, Set<String> declared) {
    this.declared = declared;
    this.unused = new LinkedHashSet<>(declared);
    for (PropertySpec property : properties) {
      for (String atom : property.property().atoms()) {
        unused.remove(atom);
      }
    }
    for (PropertySpec property : properties) {
      firstStepOnly(property);
      misspeltAtoms(property);
    }
  }

  void classicWithSensors(Place place) {
    warnings.add(
        new Warning(
            place,
            "classic semantics reads what a sensor hides as false, so its verdicts can be wrong",
            "use kleene or exact for verdicts that can be trusted"));
  }

  List<Warning> warnings() {
    return warnings;
  }

  private void firstStepOnly(PropertySpec property) {
    Formula formula = property.formula();
    if (formula != null
        && property.onFinal() == OnFinal.STAY
        && !formula.looksAhead()
        && !formula.atoms().isEmpty()) {
      warnings.add(
          new Warning(
              property.place(),
              Spelling.quote(property.name())
                  + " is decided at step 0, and ignores all later steps",
              "to require it at every step, write "
                  + Spelling.quote("G(" + property.text() + ")")));
    }
  }

  private void misspeltAtoms(PropertySpec property) {
    for (String atom : property.property().atoms()) {
      if (declared.contains(atom) || spellingChecks++ >= MAX_SPELLING_CHECKS) {
        continue;
      }
      Optional<String> meant = Spelling.nearest(atom, unused);
      if (meant.isPresent()
          && (atom.length() >= SHORTEST_MISSPELLING || meant.get().equalsIgnoreCase(atom))) {
        warnings.add(
            new Warning(
                property.place(),
                "the atom " + Spelling.quote(atom) + " is declared nowhere in the spec",
                "did you mean " + Spelling.quote(meant.get()) + "?"));
      }
    }
  }
}

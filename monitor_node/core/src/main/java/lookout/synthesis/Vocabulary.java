package lookout.synthesis;

import java.util.ArrayList;
import java.util.List;
import lookout.engine.Alphabet;
import lookout.ltl.Formula;
import lookout.monitor.Semantics;
import lookout.sensing.Sensor;

/** How the values of a letter's places are written: for people in DOT, and as HOA propositions. */
public final class Vocabulary {
  static final int MAX_VALUES = 4;

  /** By the bits of the values false, true and unknown; %1$s is the atom. */
  private static final String[] ATOM_TEXTS = {
    "false", "!%1$s", "%1$s", "%1$s known", "%1$s?", "(!%1$s | %1$s?)", "(%1$s | %1$s?)"
  };

  /** The same over "seen true" and "seen false". If both are set, the first wins. */
  private static final String[] ATOM_LABELS = {
    "f", "!%1$d&%2$d", "%1$d", "(%1$d|%2$d)", "!%1$d&!%2$d", "!%1$d", "(%1$d|!%2$d)"
  };

  private static final String[] AGREEMENT_TEXTS = {"unblurred", "some true", "some false", "mixed"};
  private static final String[] AGREEMENT_LABELS = {
    "!%1$d&!%2$d", "%1$d&!%2$d", "!%1$d&%2$d", "%1$d&%2$d"
  };

  private final List<String> names = new ArrayList<>();
  private final List<String> propositions = new ArrayList<>();
  private final int inputs;
  private final boolean twoValued;

  public Vocabulary(Alphabet alphabet, Semantics semantics, List<Sensor> sensors) {
    twoValued = semantics == Semantics.CLASSIC;
    inputs = alphabet.inputs().size();
    for (Formula input : alphabet.inputs()) {
      String name = input instanceof Formula.Atom atom ? atom.name() : "(" + input + ")";
      names.add(input instanceof Formula.Atom ? input.toString() : name);
      propositions.addAll(twoValued ? List.of(name) : List.of(name + "_true", name + "_false"));
    }
    for (Alphabet.AgreementInput agreementInput : alphabet.agreementInputs()) {
      String name = sensors.get(agreementInput.sensor).name();
      names.add(name);
      propositions.addAll(List.of(name + ": some true", name + ": some false"));
    }
  }

  List<String> propositions() {
    return propositions;
  }

  /** Says for people that the place has one of the values whose bits are set. */
  String text(int place, int values) {
    if (place >= inputs) {
      return names.get(place) + " " + anyOf(AGREEMENT_TEXTS, values, " or ");
    }
    return String.format(ATOM_TEXTS[values & (twoValued ? 3 : 7)], names.get(place));
  }

  /** Says the same as a HOA label, which binds at least as tightly as a conjunction. */
  String label(int place, int values) {
    if (twoValued) {
      return ((values & 1) == 1 ? "!" : "") + place;
    }
    String pattern =
        place >= inputs
            ? "(" + anyOf(AGREEMENT_LABELS, values, "|") + ")"
            : ATOM_LABELS[values & 7];
    return pattern
        .replace("%1$d", Integer.toString(2 * place))
        .replace("%2$d", Integer.toString(2 * place + 1));
  }

  private static String anyOf(String[] forms, int values, String separator) {
    List<String> chosen = new ArrayList<>();
    for (int value = 0; value < forms.length; value++) {
      if ((values >> value & 1) == 1) {
        chosen.add(forms[value]);
      }
    }
    return String.join(separator, chosen);
  }
}

package lookout.trace;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import lookout.sensing.Sensor;
import lookout.spec.SensorSpec;
import lookout.spec.Spec;
import lookout.text.Spelling;

/** The atoms that a monitor knows, and those of them that a trace must tell of. */
final class Vocabulary {
  private final List<String> names;
  private final Map<String, Integer> indices = new HashMap<>();
  private final Set<String> used;
  private final Set<String> needed;

  Vocabulary(Spec spec, List<String> monitorAtoms) {
    names = monitorAtoms;
    for (String name : names) {
      indices.put(name, indices.size());
    }
    used = spec.usedAtoms();
    needed = new LinkedHashSet<>(used);
    // What a sensor shows while it is off depends on all of its atoms.
    for (SensorSpec declared : spec.sensors()) {
      Sensor sensor = declared.sensor();
      for (String atom : sensor.atoms()) {
        if (sensor.coarse() && used.contains(atom)) {
          needed.addAll(sensor.atoms());
          break;
        }
      }
    }
  }

  /** Every atom, in the monitor's order. */
  List<String> names() {
    return names;
  }

  /** The index of an atom, or -1. */
  int indexOf(String name) {
    return indices.getOrDefault(name, -1);
  }

  /** The atoms that can change a verdict. */
  Set<String> needed() {
    return needed;
  }

  /** The atoms that a property reads, and that are not marked in {@code met}. */
  List<String> usedButNot(boolean[] met) {
    List<String> missing = new ArrayList<>();
    for (String atom : used) {
      if (!met[indexOf(atom)]) {
        missing.add(atom);
      }
    }
    return missing;
  }

  /** A fix for an atom that a trace lacks, if one of the trace's other names explains it. */
  static Optional<String> hintFor(String atom, Collection<String> otherNames) {
    for (String name : otherNames) {
      if (name.endsWith(atom)
          && name.substring(0, name.length() - atom.length()).matches("[FGXYZOH]+")) {
        return Optional.of(
            "the formula reads "
                + name
                + " as an operator and an atom; write it in double quotes, as \""
                + name
                + "\"");
      }
    }
    return Spelling.nearest(atom, otherNames)
        .map(name -> "the trace has " + Spelling.quote(name) + "; is one of the two misspelt?");
  }
}

package lookout.trace;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import lookout.input.Place;
import lookout.input.Spelling;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Notices atoms that a trace never names, as happens when one of the two names is misspelt. */
final class Absentees {
  private static final int MOST_STRANGERS = 200;

  private final Vocabulary atoms;
  private final boolean[] met;
  private final Set<String> strangers = new LinkedHashSet<>();

  Absentees(Vocabulary atoms) {
    this.atoms = atoms;
    this.met = new boolean[atoms.names().size()];
  }

  /** Notes that the trace names an atom. */
  void met(int atom) {
    met[atom] = true;
  }

  /** Notes a name in the trace that is no atom of the spec. */
  void stranger(String name) {
    if (strangers.size() < MOST_STRANGERS) {
      strangers.add(name);
    }
  }

  /** Warns of each absent atom, which was {@code value} throughout. */
  void warn(Place trace, String value) {
    Logger log = LoggerFactory.getLogger(Absentees.class);
    String problem = trace + ": never named in the trace, and so always " + value + ": ";
    List<String> unexplained = new ArrayList<>();
    for (String atom : atoms.usedButNot(met)) {
      Optional<String> mend = Vocabulary.mendFor(atom, strangers);
      if (mend.isPresent()) {
        log.warn(problem + atom + "\n  " + mend.get());
      } else {
        unexplained.add(atom);
      }
    }
    if (!unexplained.isEmpty()) {
      log.warn(problem + Spelling.list(unexplained));
    }
  }
}

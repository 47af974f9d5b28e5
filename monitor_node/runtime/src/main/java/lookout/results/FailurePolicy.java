package lookout.results;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What makes a run fail: the exit status and the JUnit file both ask it.
 *
 * @param failOn the outcomes that do, beside {@code failed}
 * @param strict whether a {@linkplain PropertySummary#strictFault strict fault} does
 */
public record FailurePolicy(Set<Outcome> failOn, boolean strict) {
  /** Only a failed check does. */
  public static final FailurePolicy USUAL = new FailurePolicy(Set.of(), false);

  /** Why the property fails the run, or null if it does not. A run without steps is an error. */
  public @Nullable String failure(Summary summary, PropertySummary property) {
    if (summary.steps() == 0) {
      return null;
    }
    if (property.outcome() == Outcome.FAILED || failOn.contains(property.outcome())) {
      return property.why();
    }
    return strict && summary.error() == null && property.strictFault() != null
        ? "--strict counts it as a failure that " + property.strictFault() + "."
        : null;
  }

  /** Whether any property does. */
  public boolean fails(Summary summary) {
    for (PropertySummary property : summary.properties()) {
      if (failure(summary, property) != null) {
        return true;
      }
    }
    return false;
  }
}

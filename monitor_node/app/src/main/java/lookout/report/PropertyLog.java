package lookout.report;

import java.util.ArrayList;
import java.util.List;
import lookout.monitor.Episode;
import lookout.monitor.Verdict;
import lookout.results.PropertyStatus;
import lookout.spec.PropertySpec;

/** One property over a segment: its verdicts, and where its checks failed. */
@SuppressWarnings("EnumOrdinal") // A state's bit never leaves the package.
final class PropertyLog {
  private static final int MAX_VIOLATIONS_PINNED = 10;

  /** A final verdict, for the map. */
  record Decision(Verdict verdict, long timeNanos) {}

  final PropertySpec spec;
  final Lane verdicts;
  final List<Decision> decisions = new ArrayList<>();
  private final int capacity;

  /** Until the end, only the episodes that the results do not keep, each where it was found. */
  private Lane episodes;

  /** The step after the last that is marked as failed. */
  private long markedUntil;

  private boolean hadViolation;

  PropertyLog(PropertySpec spec, int capacity) {
    this.spec = spec;
    this.capacity = capacity;
    this.verdicts = new Lane(Lane.Merge.UNION, capacity);
    this.episodes = new Lane(Lane.Merge.UNION, capacity);
  }

  void reach(PropertyStatus property, long timeNanos) {
    Verdict verdict = property.verdict();
    hadViolation |= verdict == Verdict.VIOLATED;
    verdicts.set(property.reachedAt(), 1L << verdict.ordinal());
    long most = verdict == Verdict.VIOLATED ? MAX_VIOLATIONS_PINNED : 1;
    if (verdict.isFinal() && property.timesReached(verdict) <= most) {
      decisions.add(new Decision(verdict, timeNanos));
    }
  }

  /** Marks steps as failed. What lies before an earlier mark's end is left out. */
  void mark(long from, long until) {
    if (until <= markedUntil) {
      return;
    }
    if (from > markedUntil) {
      episodes.set(markedUntil, 1L << Segment.FALSE);
    }
    episodes.set(Math.max(from, markedUntil), 1L << Segment.TRUE);
    markedUntil = until;
  }

  /** Puts the episodes that were kept before the others, and closes the lane. */
  void finish(List<Episode> kept, long steps) {
    Lane later = episodes;
    long laterEnd = markedUntil;
    episodes = new Lane(Lane.Merge.UNION, capacity);
    markedUntil = 0;
    kept.forEach(episode -> mark(episode.fromStep(), episode.toStep() + 1));
    for (int i = 0; i < later.size(); i++) {
      if ((later.value(i) & 1L << Segment.TRUE) != 0) {
        mark(later.start(i), later.start(i) + later.length(i, laterEnd));
      }
    }
    if (markedUntil > 0 && markedUntil < steps) {
      episodes.set(markedUntil, 1L << Segment.FALSE);
    }
  }

  /** Empty if no check failed. */
  Lane episodes() {
    return episodes;
  }

  boolean hasFailed() {
    return episodes.size() > 0 || hadViolation;
  }
}

package lookout.past;

import lookout.ltl.Bound;

/**
 * Two-valued {@code f S[from..to] g}, in constant time a step. It keeps the future steps at which
 * it will hold unless f fails first, as Ulus does in "Online Monitoring of Metric Temporal Logic
 * using Sequential Networks" (2019).
 */
final class Since {
  private final long from;
  private final long to;
  private final StepQueue coming = new StepQueue();

  /** For a bound from 0 the coming steps are a single run, which ends just before this one. */
  private long end;

  Since(Bound bound) {
    from = bound.from();
    to = bound.to() == Bound.ENDLESS ? Long.MAX_VALUE / 2 : bound.to();
  }

  void reset() {
    coming.clear();
    end = 0;
  }

  /** Takes and gives 1 for true and 0 for false, without branches where the bound allows. */
  int step(long now, int left, int right) {
    if (from == 0) {
      end = ((now + to + 1) & -right) | (end & -left & (right - 1));
      return (int) ((now - end) >>> 63);
    }
    if (left == 0) {
      coming.clear();
    }
    if (right == 1) {
      coming.add(now + from, now + to);
    }
    if (coming.isEmpty() || coming.first() > now) {
      return 0;
    }
    coming.removeFirst();
    return 1;
  }
}

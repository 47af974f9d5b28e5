package lookout.choice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import lookout.engine.Tracker;

/**
 * Chooses by expected value. Each property says what each bundle of its sensors would add to its
 * chance of concluding soon; the {@link Market} buys the best set; {@link Urgency} sees to it that
 * no sensor which is wanted waits for ever.
 */
public final class LookaheadChooser implements Chooser {
  /** A turn is this many windows, or longer while a deadline is being watched. */
  private static final int WINDOWS_PER_TURN = 8;

  /**
   * One property to choose for.
   *
   * @param isSettled whether the past formula that is that input keeps its value for ever
   */
  public record Client(Tracker tracker, double weight, IntPredicate isSettled) {}

  private final Outlook[] outlooks;
  private final double[] weights;
  private final Prospect[] prospects;
  private final Market market;
  private final Urgency urgency;
  private final long window;

  /**
   * @param window the steps for which a choice stands, or 0 for all
   */
  public LookaheadChooser(List<Client> clients, Sensors sensors, long window) {
    List<Outlook> concerned = new ArrayList<>();
    for (Client client : clients) {
      Outlook outlook =
          new Outlook(client.tracker(), client.weight(), sensors, window, client.isSettled());
      if (outlook.views.sensors.length > 0 && client.weight() > 0) {
        concerned.add(outlook);
      }
    }
    this.window = window;
    outlooks = concerned.toArray(new Outlook[0]);
    weights = new double[outlooks.length];
    prospects = new Prospect[outlooks.length];
    int[][] sensorsOf = new int[outlooks.length][];
    for (int i = 0; i < outlooks.length; i++) {
      weights[i] = outlooks[i].weight;
      sensorsOf[i] = outlooks[i].views.sensors;
    }
    market = new Market(sensors.costs(), sensorsOf, prospects);
    urgency = new Urgency(sensors.list().size());
  }

  @Override
  public void reset() {
    urgency.reset();
    Arrays.fill(prospects, null);
    for (Outlook outlook : outlooks) {
      outlook.reset();
    }
  }

  @Override
  public void observe(long[] signals, long now) {
    // The properties' states hold all that it uses.
  }

  @Override
  public void choose(long now, boolean[] on, double[] payoffs) {
    boolean stale = now == 0 || urgency.pass(window / turn(on), on, payoffs);
    for (int i = 0; i < outlooks.length; i++) {
      Prospect prospect = outlooks[i].at(now);
      stale |= prospect != prospects[i];
      prospects[i] = prospect;
    }
    if (stale) {
      market.clear(weights, urgency, on, payoffs);
    }
  }

  /**
   * A missed deadline shows only to a sensor that stays on throughout, so a turn must outlast it.
   */
  private double turn(boolean[] on) {
    long deadline = 0;
    for (Outlook outlook : outlooks) {
      if (outlook.isWatchingDeadline(on)) {
        deadline = Math.max(deadline, outlook.tracker.property().horizon());
      }
    }
    return (double) WINDOWS_PER_TURN * window + 2.0 * deadline;
  }
}

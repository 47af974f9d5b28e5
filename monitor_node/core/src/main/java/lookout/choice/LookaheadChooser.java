package lookout.choice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import lookout.engine.Tracker;

/**
 * Chooses by expected value. Each property says what each bundle of its sensors would add to its
 * chance of concluding soon; the {@link BudgetAllocator} buys the best set; {@link StarvationAging}
 * sees to it that no sensor which is wanted waits for ever.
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

  private final PropertyPlanner[] planners;
  private final double[] weights;
  private final Prospect[] prospects;
  private final BudgetAllocator allocator;
  private final StarvationAging aging;
  private final long window;

  /**
   * @param window the steps for which a choice stands, or 0 for all
   */
  public LookaheadChooser(List<Client> clients, Sensors sensors, long window) {
    List<PropertyPlanner> concerned = new ArrayList<>();
    for (Client client : clients) {
      PropertyPlanner planner =
          new PropertyPlanner(
              client.tracker(), client.weight(), sensors, window, client.isSettled());
      if (planner.views.sensors.length > 0 && client.weight() > 0) {
        concerned.add(planner);
      }
    }
    this.window = window;
    planners = concerned.toArray(new PropertyPlanner[0]);
    weights = new double[planners.length];
    prospects = new Prospect[planners.length];
    int[][] sensorsOf = new int[planners.length][];
    for (int i = 0; i < planners.length; i++) {
      weights[i] = planners[i].weight;
      sensorsOf[i] = planners[i].views.sensors;
    }
    allocator = new BudgetAllocator(sensors.costs(), sensorsOf, prospects);
    aging = new StarvationAging(sensors.list().size());
  }

  @Override
  public void reset() {
    aging.reset();
    Arrays.fill(prospects, null);
    for (PropertyPlanner planner : planners) {
      planner.reset();
    }
  }

  @Override
  public void observe(long[] signals, long now) {
    // The properties' states hold all that it uses.
  }

  @Override
  public void choose(long now, boolean[] on, double[] payoffs) {
    boolean stale = now == 0 || aging.pass(window / turn(on), on, payoffs);
    for (int i = 0; i < planners.length; i++) {
      Prospect prospect = planners[i].at(now);
      stale |= prospect != prospects[i];
      prospects[i] = prospect;
    }
    if (stale) {
      allocator.clear(weights, aging, on, payoffs);
    }
  }

  /**
   * A missed deadline shows only to a sensor that stays on throughout, so a turn must outlast it.
   */
  private double turn(boolean[] on) {
    long deadline = 0;
    for (PropertyPlanner planner : planners) {
      if (planner.isWatchingDeadline(on)) {
        deadline = Math.max(deadline, planner.tracker.property().horizon());
      }
    }
    return (double) WINDOWS_PER_TURN * window + 2.0 * deadline;
  }
}

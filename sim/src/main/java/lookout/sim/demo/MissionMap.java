package lookout.sim.demo;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import lookout.report.SiteMap;
import lookout.sim.agent.AgentAction;
import lookout.sim.world.Barrel;
import lookout.sim.world.Point;
import lookout.sim.world.Scenario;

/** Draws a run of the mission for the report. */
public final class MissionMap {
  private static final double MARGIN = 1.5;
  private static final double BASE_RADIUS = 0.5;

  private MissionMap() {}

  public static SiteMap of(Scenario scenario, MissionRun run) {
    List<SiteMap.Landmark> landmarks = new ArrayList<>();
    landmarks.add(new SiteMap.Landmark("base", Point.BASE.x(), Point.BASE.y(), BASE_RADIUS));
    for (Barrel barrel : scenario.barrels()) {
      String faults = Story.faultsOf(barrel);
      String label = barrel.name() + (faults.isEmpty() ? "" : ": " + faults);
      landmarks.add(
          new SiteMap.Landmark(label, barrel.position().x(), barrel.position().y(), Barrel.RADIUS));
    }
    List<SiteMap.Position> path =
        run.path().stream()
            .map(
                fix ->
                    new SiteMap.Position(
                        fix.time().toNanos(), fix.position().x(), fix.position().y()))
            .toList();
    List<SiteMap.Event> events =
        run.actions().stream()
            .filter(action -> action.kind() != AgentAction.Kind.LOOK)
            .map(
                action ->
                    new SiteMap.Event(
                        action.time().toNanos(), "The agent " + Story.describe(action)))
            .toList();
    return new SiteMap(areaOf(scenario, run), landmarks, path, events);
  }

  private static SiteMap.Area areaOf(Scenario scenario, MissionRun run) {
    List<Point> points =
        Stream.concat(
                scenario.barrels().stream().map(Barrel::position),
                run.path().stream().map(MissionRun.Fix::position))
            .toList();
    DoubleSummaryStatistics x = points.stream().mapToDouble(Point::x).summaryStatistics();
    DoubleSummaryStatistics y = points.stream().mapToDouble(Point::y).summaryStatistics();
    return new SiteMap.Area(
        x.getMin() - MARGIN, y.getMin() - MARGIN, x.getMax() + MARGIN, y.getMax() + MARGIN);
  }
}

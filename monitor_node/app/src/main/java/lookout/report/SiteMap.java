package lookout.report;

import java.util.List;

/**
 * A plan of where a robot went, in metres with y pointing up. Times are on the clock of the steps.
 *
 * @param area the walls
 * @param landmarks round things that stand still
 * @param path where the robot was, in order of time
 * @param events what the robot did on the way
 */
public record SiteMap(
    Area area, List<Landmark> landmarks, List<Position> path, List<Event> events) {

  /** Copies the lists. */
  public SiteMap {
    landmarks = List.copyOf(landmarks);
    path = List.copyOf(path);
    events = List.copyOf(events);
  }

  /** A rectangle along the axes. */
  public record Area(double minX, double minY, double maxX, double maxY) {}

  /** A labelled circle. */
  public record Landmark(String label, double x, double y, double radius) {}

  /** A point of the path. */
  public record Position(long timeNanos, double x, double y) {}

  /** Something to mark on the path. */
  public record Event(long timeNanos, String label) {}
}

package lookout.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import lookout.monitor.Verdict;
import lookout.report.SiteMap.Position;
import lookout.text.Figures;

/** Draws a site map, with pins where verdicts were decided and where the robot acted. */
final class PlanBuilder {
  private static final int LONGEST_SIDE = 640;
  private static final int MAX_POINTS = 2_000;
  private static final int MAX_ENTRIES = 60;

  /** What happens within this many pixels shares a pin. */
  private static final int PIN_SIZE = 22;

  private record Happening(long timeNanos, String verdict, String text) {
    boolean isViolation() {
      return verdict.equals(Verdict.VIOLATED.label());
    }
  }

  private final SiteMap map;
  private final Segment segment;
  private final double scale;
  private final List<Page.Pin> pins = new ArrayList<>();

  PlanBuilder(SiteMap map, Segment segment) {
    this.map = map;
    this.segment = segment;
    SiteMap.Area area = map.area();
    scale = LONGEST_SIDE / Math.max(area.maxX() - area.minX(), area.maxY() - area.minY());
  }

  Page.Plan build() {
    long origin = segment.times.origin();
    StringJoiner points = new StringJoiner(" ");
    StringJoiner times = new StringJoiner(" ");
    int stride = map.path().size() / MAX_POINTS + 1;
    for (int i = 0; i < map.path().size(); i += stride) {
      Position position = map.path().get(i);
      points.add(Figures.plain(fineX(position.x())) + "," + Figures.plain(fineY(position.y())));
      times.add(Long.toString(position.timeNanos() - origin));
    }
    List<Page.Entry> entries = new ArrayList<>();
    for (Happening happening : happenings()) {
      String elapsed = Figures.seconds(happening.timeNanos - origin);
      entries.add(new Page.Entry(pin(happening), elapsed, happening.verdict, happening.text));
    }
    List<Page.Circle> landmarks = new ArrayList<>();
    for (SiteMap.Landmark mark : map.landmarks()) {
      int radius = (int) Math.round(mark.radius() * scale);
      landmarks.add(new Page.Circle(Words.shorten(mark.label()), x(mark.x()), y(mark.y()), radius));
    }
    return new Page.Plan(
        x(map.area().maxX()),
        y(map.area().minY()),
        (int) Math.round(scale),
        points.toString(),
        times.toString(),
        landmarks,
        pins,
        entries);
  }

  private List<Happening> happenings() {
    List<Happening> all = new ArrayList<>();
    for (PropertyLog property : segment.properties) {
      for (PropertyLog.Decision decision : property.decisions) {
        if (decision.verdict().isFinal()) {
          String name = Words.shorten(property.spec.name());
          all.add(new Happening(decision.timeNanos(), decision.verdict().label(), name));
        }
      }
    }
    for (SiteMap.Event event : map.events()) {
      all.add(new Happening(event.timeNanos(), "", Words.shorten(event.label())));
    }
    all.sort(Comparator.comparingLong(Happening::timeNanos));
    return PageBuilder.keep(all, MAX_ENTRIES, Happening::isViolation);
  }

  /** The number of the pin at the robot's place, which is added unless one stands there. */
  private int pin(Happening happening) {
    Position place = map.path().get(0);
    for (Position position : map.path()) {
      place = position.timeNanos() <= happening.timeNanos ? position : place;
    }
    int x = x(place.x());
    int y = y(place.y());
    for (Page.Pin pin : pins) {
      if (Math.hypot(pin.x() - x, pin.y() - y) < PIN_SIZE) {
        boolean violation = pin.violation() || happening.isViolation();
        pins.set(pin.number() - 1, new Page.Pin(pin.number(), pin.x(), pin.y(), violation));
        return pin.number();
      }
    }
    pins.add(new Page.Pin(pins.size() + 1, x, y, happening.isViolation()));
    return pins.size();
  }

  private double fineX(double metres) {
    return Math.rint(10 * (metres - map.area().minX()) * scale) / 10;
  }

  private double fineY(double metres) {
    return Math.rint(10 * (map.area().maxY() - metres) * scale) / 10;
  }

  private int x(double metres) {
    return (int) Math.round(fineX(metres));
  }

  private int y(double metres) {
    return (int) Math.round(fineY(metres));
  }
}

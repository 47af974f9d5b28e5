package lookout.sim.agent;

import java.util.List;
import lookout.sim.topics.Fields;
import lookout.sim.world.Point;
import org.jspecify.annotations.Nullable;

/** The places that the agent's plans name. */
record Route(Point base, List<String> names, List<Point> barrels, List<Point> stands) {

  /** Reads a {@code lookout/msg/Waypoints}; null if its lists do not match. */
  static @Nullable Route of(Fields waypoints) {
    List<String> names = waypoints.texts("names");
    List<Point> barrels = waypoints.messages("barrels").stream().map(Fields::asPoint).toList();
    List<Point> stands = waypoints.messages("stands").stream().map(Fields::asPoint).toList();
    return names.size() == barrels.size() && names.size() == stands.size()
        ? new Route(waypoints.message("base").asPoint(), names, barrels, stands)
        : null;
  }

  /** The way to a barrel's stand, or else to the base. */
  Pilot legTo(String place) {
    int barrel = names.indexOf(place);
    return barrel < 0 ? new Pilot(base, null) : new Pilot(stands.get(barrel), barrels.get(barrel));
  }
}

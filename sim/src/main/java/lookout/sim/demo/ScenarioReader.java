package lookout.sim.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import lookout.cli.Installation;
import lookout.input.InputException;
import lookout.input.Place;
import lookout.input.Yaml;
import lookout.input.YamlFields;
import lookout.input.YamlNode;
import lookout.sim.world.Barrel;
import lookout.sim.world.Dropout;
import lookout.sim.world.Instrument;
import lookout.sim.world.Point;
import lookout.sim.world.Radiation;
import lookout.sim.world.Scenario;
import lookout.text.Spelling;
import org.jspecify.annotations.Nullable;

/** Reads a scenario file, and refuses a hall that the rover could not patrol. */
public final class ScenarioReader {
  private static final int MAX_BARRELS = 20;
  private static final int MAX_DROPOUTS = 1000;
  private static final int FARTHEST = 50;
  private static final long STRONGEST = 1_000_000_000;

  /** A barrel's radius and half of the rover's diagonal, with a little to spare. */
  private static final double CLEARANCE = 0.6;

  /** The rover stops up to this far short of a stand. */
  private static final double STOPPING_ERROR = 0.1;

  private ScenarioReader() {}

  /** The file that a user means: a path, or the name of a scenario that comes with Lookout. */
  public static Path locate(Path given) {
    String name = given.toString();
    if (Files.isRegularFile(given) || !name.matches("[\\w-]+")) {
      return given;
    }
    Path folder = Installation.config("scenarios");
    Path shipped = folder.resolve(name + ".yaml");
    if (Files.exists(shipped)) {
      return shipped;
    }
    try (Stream<Path> files = Files.list(folder)) {
      List<String> names =
          files.map(file -> file.getFileName().toString().replace(".yaml", "")).sorted().toList();
      throw new InputException(
          Place.of("--scenario"),
          "no file or scenario is called " + Spelling.quote(name),
          Spelling.suggest(name, names));
    } catch (IOException e) {
      throw InputException.unreadable(Place.of(folder), e);
    }
  }

  /**
   * Reads and checks a file.
   *
   * @throws InputException with the line and the fix
   */
  public static Scenario read(Path file) {
    YamlFields root = Yaml.read(file).fields("barrels", "background", "dropouts");
    YamlNode list = root.require("barrels", "[{at: [4, 2], cut: true}]");
    List<YamlNode> written = list.items();
    if (written.isEmpty() || written.size() > MAX_BARRELS) {
      throw list.mistake(
          "the scenario has " + written.size() + " barrels",
          "list 1 to " + MAX_BARRELS + ", each as in '- {at: [4, 2]}'");
    }
    List<Barrel> barrels = new ArrayList<>();
    for (YamlNode barrel : written) {
      barrels.add(barrel("b" + (barrels.size() + 1), barrel));
    }
    Radiation background =
        root.get(
            "background",
            node -> radiation(node.fields("alpha", "beta", "gamma"), Scenario.USUAL_BACKGROUND),
            Scenario.USUAL_BACKGROUND);
    Scenario scenario =
        new Scenario(
            barrels, background, root.get("dropouts", node -> dropouts(node, barrels), List.of()));
    for (int i = 0; i < barrels.size(); i++) {
      checkStand(scenario, barrels.get(i), written.get(i));
      checkWays(barrels, i, written.get(i));
    }
    return scenario;
  }

  private static Barrel barrel(String name, YamlNode node) {
    YamlFields fields = node.fields("at", "stand", "cut", "rust", "alpha", "beta", "gamma");
    Point position = point(fields.require("at", "[4, 2]"));
    return new Barrel(
        name,
        position,
        fields.get("stand", ScenarioReader::point, Barrel.usualStand(position)),
        fields.get("cut", ScenarioReader::flag, false),
        fields.get("rust", ScenarioReader::flag, false),
        radiation(fields, Radiation.NONE));
  }

  private static Point point(YamlNode node) {
    List<YamlNode> items = node.items();
    if (!node.isList() || items.size() != 2) {
      throw node.mistake(
          "a place is a list of two numbers", "write x and y in metres, as in [4, 2.5]");
    }
    Point point = new Point(items.get(0).number(), items.get(1).number());
    if (Math.max(Math.abs(point.x()), Math.abs(point.y())) > FARTHEST) {
      throw node.mistake(
          "this place is outside the hall",
          "keep x and y between -" + FARTHEST + " and " + FARTHEST + " metres");
    }
    return point;
  }

  private static boolean flag(YamlNode node) {
    boolean yes = node.is("true") || node.is("yes");
    if (!yes && !node.is("false") && !node.is("no")) {
      throw node.mistake(
          Spelling.quote(node.text()) + " is neither true nor false", "write true or false");
    }
    return yes;
  }

  private static Radiation radiation(YamlFields fields, Radiation usual) {
    return new Radiation(
        fields.get("alpha", ScenarioReader::rate, usual.alpha()),
        fields.get("beta", ScenarioReader::rate, usual.beta()),
        fields.get("gamma", ScenarioReader::rate, usual.gamma()));
  }

  private static double rate(YamlNode node) {
    double rate = node.nonNegative();
    if (rate > STRONGEST) {
      throw node.mistake(
          "this source is too strong", "write at most " + STRONGEST + " counts per second");
    }
    return rate;
  }

  private static List<Dropout> dropouts(YamlNode list, List<Barrel> barrels) {
    if (list.items().size() > MAX_DROPOUTS) {
      throw list.mistake(
          "there are more than " + MAX_DROPOUTS + " drop-outs", "use 'loss' for a bad link");
    }
    return list.items().stream().map(node -> dropout(node, barrels)).toList();
  }

  private static Dropout dropout(YamlNode node, List<Barrel> barrels) {
    YamlFields fields = node.fields("sensor", "at", "from", "for", "loss");
    YamlNode length = fields.find("for");
    return new Dropout(
        fields.require("sensor", "camera").choice(Instrument.class),
        barrelNamed(fields.find("at"), barrels),
        fields.get("from", YamlNode::duration, Duration.ZERO),
        length == null ? null : length.duration(),
        fields.get("loss", ScenarioReader::chance, 1.0));
  }

  private static @Nullable Barrel barrelNamed(@Nullable YamlNode node, List<Barrel> barrels) {
    if (node == null) {
      return null;
    }
    for (Barrel barrel : barrels) {
      if (node.is(barrel.name())) {
        return barrel;
      }
    }
    throw node.mistake(
        "no barrel is called " + Spelling.quote(node.text()),
        "write one of "
            + Spelling.list(barrels.stream().map(Barrel::name).toList())
            + "; a time goes under 'from'");
  }

  private static double chance(YamlNode node) {
    double chance = node.nonNegative();
    if (chance > 1) {
      throw node.mistake("'loss' is a chance from 0 to 1", "write 0.3 for 30 in 100");
    }
    return chance;
  }

  private static void checkStand(Scenario scenario, Barrel barrel, YamlNode node) {
    double distance = barrel.stand().distanceTo(barrel.position());
    double farthest = Barrel.IN_SIGHT - STOPPING_ERROR;
    if (distance < CLEARANCE || distance > farthest) {
      throw node.mistake(
          "the rover cannot look at " + barrel.name() + " from its stand",
          "put 'stand' between " + CLEARANCE + " and " + farthest + " metres from the barrel");
    }
    for (Barrel other : scenario.barrels()) {
      if (!other.equals(barrel) && barrel.stand().distanceTo(other.position()) <= Barrel.IN_SIGHT) {
        throw node.mistake(
            "from the stand of "
                + barrel.name()
                + " the camera could take "
                + other.name()
                + " for it",
            "keep other barrels more than "
                + Barrel.IN_SIGHT
                + " metres from where the rover stands");
      }
    }
  }

  /** The rover drives straight to each stand from the one before, and may retreat from any. */
  private static void checkWays(List<Barrel> barrels, int index, YamlNode node) {
    Barrel barrel = barrels.get(index);
    Point previous = index == 0 ? Point.BASE : barrels.get(index - 1).stand();
    for (Barrel obstacle : barrels) {
      for (Point end : List.of(Point.BASE, previous)) {
        if (obstacle.position().distanceToWay(end, barrel.stand()) < CLEARANCE) {
          throw node.mistake(
              obstacle.name()
                  + " blocks the straight way between "
                  + (end.equals(Point.BASE) ? "the base" : barrels.get(index - 1).name())
                  + " and the stand of "
                  + barrel.name(),
              "move a barrel, or say where the rover stops with 'stand: [x, y]'");
        }
      }
    }
  }
}

package lookout.spec;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lookout.input.YamlFields;
import lookout.input.YamlNode;
import lookout.sensing.Sensor;
import lookout.text.Spelling;

/** Reads {@code sensors}. */
final class SensorReader {
  private final Map<String, String> sensorOfAtom = new HashMap<>();

  private SensorReader() {}

  static List<SensorSpec> sensors(YamlNode node) {
    SensorReader reader = new SensorReader();
    List<SensorSpec> sensors = new ArrayList<>();
    for (Map.Entry<String, YamlNode> entry :
        Limits.named(node, Limits.SENSORS, "sensors").entrySet()) {
      sensors.add(reader.sensor(entry.getKey(), entry.getValue()));
    }
    return sensors;
  }

  private SensorSpec sensor(String name, YamlNode node) {
    YamlFields fields = node.fields("atoms", "cost", "coarse");
    List<String> atoms = atoms(name, fields.require("atoms", "[a, b]"));
    double cost = fields.require("cost", "1").nonNegative();
    YamlNode coarse = fields.find("coarse");
    if (coarse == null || coarse.is("none")) {
      return new SensorSpec(new Sensor(name, cost, atoms, coarse == null), null, node.place());
    }
    if (!coarse.isMap()) {
      throw coarse.mistake(
          "'coarse' is either none or a topic with a condition",
          "write coarse: none, or coarse: {topic: NAME, none: CONDITION}");
    }
    return new SensorSpec(
        new Sensor(name, cost, atoms, true), BindingReader.coarse(coarse), node.place());
  }

  private List<String> atoms(String sensor, YamlNode list) {
    List<String> atoms = new ArrayList<>();
    for (YamlNode item : list.items()) {
      String atom = item.text();
      Limits.requireName(atom, item);
      if (!list.isList() && (atom.contains(",") || atom.contains(" "))) {
        throw item.mistake("'atoms' must be a list", "write it in brackets, such as [a, b]");
      }
      String owner = sensorOfAtom.put(atom, sensor);
      if (owner != null) {
        throw item.mistake(
            Spelling.quote(atom) + " already belongs to the sensor " + Spelling.quote(owner),
            "list each atom once, under one sensor");
      }
      atoms.add(atom);
    }
    if (atoms.isEmpty()) {
      throw list.mistake(
          "the sensor " + Spelling.quote(sensor) + " has no atoms", "list some, or remove it");
    }
    return atoms;
  }
}

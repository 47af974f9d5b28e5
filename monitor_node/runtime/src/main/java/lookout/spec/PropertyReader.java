package lookout.spec;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lookout.hoa.Automaton;
import lookout.hoa.HoaException;
import lookout.input.InputException;
import lookout.input.Place;
import lookout.input.TextFiles;
import lookout.input.YamlFields;
import lookout.input.YamlNode;
import lookout.ltl.Formula;
import lookout.ltl.FormulaException;
import lookout.monitor.OnFinal;
import lookout.rational.Property;
import lookout.rational.PropertyException;
import lookout.text.Spelling;
import org.jspecify.annotations.Nullable;

/** Reads {@code properties}. */
final class PropertyReader {
  private final Path specFile;
  private final Set<String> declaredAtoms;
  private final @Nullable Duration period;
  private long totalSize;

  PropertyReader(Path specFile, Set<String> declaredAtoms, @Nullable Duration period) {
    this.specFile = specFile;
    this.declaredAtoms = declaredAtoms;
    this.period = period;
  }

  List<PropertySpec> read(YamlNode node) {
    List<PropertySpec> properties = new ArrayList<>();
    for (Map.Entry<String, YamlNode> entry :
        Limits.named(node, Limits.PROPERTIES, "properties").entrySet()) {
      properties.add(property(entry.getKey(), entry.getValue()));
    }
    if (properties.isEmpty()) {
      throw node.mistake(
          "the spec has no properties", "indent one under this key, such as safe: G !crash");
    }
    return properties;
  }

  private PropertySpec property(String name, YamlNode node) {
    if (!node.isMap()) {
      return fromFormula(name, node, 1, OnFinal.STAY);
    }
    YamlFields fields = node.fields("ltl", "hoa", "weight", "on_final");
    double weight = fields.get("weight", YamlNode::nonNegative, 1.0);
    OnFinal onFinal = fields.get("on_final", value -> value.choice(OnFinal.class), OnFinal.STAY);
    YamlNode hoa = fields.find("hoa");
    if (hoa == null) {
      return fromFormula(name, fields.require("ltl", "G !crash"), weight, onFinal);
    }
    if (fields.find("ltl") != null) {
      throw node.mistake(Spelling.quote(name) + " has both 'ltl' and 'hoa'", "keep one of them");
    }
    YamlFields files = hoa.fields("holds", "fails");
    YamlNode holds = files.require("holds", "property.hoa");
    YamlNode fails = files.require("fails", "negation.hoa");
    Property property;
    try {
      property = Property.of(name, automaton(holds), automaton(fails));
    } catch (PropertyException e) {
      throw new InputException(
          hoa.place(), Spelling.quote(name) + ": " + Spelling.printable(e.problem()), e.hint(), e);
    }
    String text = "holds: " + holds.text() + ", fails: " + fails.text();
    return new PropertySpec(
        property.withWeight(weight).withOnFinal(onFinal), text, null, weight, onFinal, hoa.place());
  }

  private PropertySpec fromFormula(String name, YamlNode node, double weight, OnFinal onFinal) {
    String text = node.text();
    try {
      Formula formula = Formula.parse(text, declaredAtoms, period);
      grow(formula.size(), node);
      for (String atom : formula.atoms()) {
        Limits.requireName(atom, node);
      }
      Property property = Property.of(name, formula).withWeight(weight).withOnFinal(onFinal);
      return new PropertySpec(property, text, formula, weight, onFinal, node.place());
    } catch (FormulaException e) {
      throw Excerpt.mistake(node.place(), text, e.column(), e.problem(), e.hint(), e);
    }
  }

  private void grow(int size, YamlNode where) {
    totalSize += size;
    if (totalSize > Limits.TOTAL_SIZE) {
      throw where.mistake(
          "here the properties pass the limit of "
              + Limits.TOTAL_SIZE
              + " operators, atoms and edges in all",
          "split them into several specs");
    }
  }

  private Automaton automaton(YamlNode node) {
    Path file = specFile.resolveSibling(node.text());
    if (!Files.exists(file)) {
      throw node.mistake(
          "there is no file " + Spelling.quote(file.toString()),
          "give its path from the spec's folder");
    }
    try {
      Automaton automaton = Automaton.parse(TextFiles.read(file, Limits.HOA_BYTES));
      for (int state = 0; state < automaton.size(); state++) {
        grow(automaton.edges(state).size(), node);
      }
      return automaton;
    } catch (HoaException e) {
      throw new InputException(Place.of(file).atLine(e.line()), e.problem(), e.hint(), e);
    }
  }
}

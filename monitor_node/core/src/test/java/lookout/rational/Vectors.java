package lookout.rational;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import lookout.ltl.Formula;
import lookout.monitor.OnFinal;
import lookout.monitor.Semantics;
import lookout.sensing.Policy;
import lookout.sensing.Sensor;

/** Reads the conformance vectors, which a slow reference program computed. */
final class Vectors {
  /** A JSON value. A scalar has only its text. */
  record Json(String text, List<Json> items, Map<String, Json> fields) {
    Json get(String key) {
      return fields.get(key);
    }

    String text(String key, String otherwise) {
      return fields.containsKey(key) ? get(key).text() : otherwise;
    }

    List<String> texts() {
      return items.stream().map(Json::text).toList();
    }
  }

  private Vectors() {}

  static List<Json> cases(String file) {
    try (JsonParser in =
        new JsonFactory().createParser(Vectors.class.getResourceAsStream("/vectors/" + file))) {
      List<Json> cases = new ArrayList<>();
      while (in.nextToken() != null) {
        cases.add(read(in));
      }
      return cases;
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  static RationalMonitor.Builder builder(Json spec) {
    RationalMonitor.Builder builder =
        RationalMonitor.builder()
            .semantics(Semantics.valueOf(upper(spec.text("semantics", "kleene"))))
            .policy(Policy.named(spec.text("policy", "lookahead")))
            .budget(Double.parseDouble(spec.text("budget", "0")))
            .window(Long.parseLong(spec.text("window", "0")));
    spec.get("properties")
        .fields()
        .forEach(
            (name, given) ->
                builder.property(
                    Property.of(name, Formula.parse(given.text("ltl", given.text())))
                        .withWeight(Double.parseDouble(given.text("weight", "1")))
                        .withOnFinal(OnFinal.valueOf(upper(given.text("on_final", "stay"))))));
    if (spec.get("sensors") != null) {
      spec.get("sensors")
          .fields()
          .forEach(
              (name, given) ->
                  builder.sensor(
                      new Sensor(
                          name,
                          Double.parseDouble(given.get("cost").text()),
                          given.get("atoms").texts(),
                          !given.text("coarse", "").equals("none"))));
    }
    return builder;
  }

  /** Takes a step written as a line of a text trace, such as {@code a,b?}. */
  static Step step(RationalMonitor monitor, String line) {
    Set<String> unknown = new HashSet<>();
    Set<String> named = new HashSet<>(List.of(line.split(",", -1)));
    named.stream().filter(atom -> atom.endsWith("?")).forEach(a -> unknown.add(a.replace("?", "")));
    return monitor.step(named, unknown);
  }

  private static String upper(String text) {
    return text.toUpperCase(Locale.ROOT);
  }

  private static Json read(JsonParser in) throws IOException {
    Json value = new Json(in.getText(), new ArrayList<>(), new LinkedHashMap<>());
    if (in.currentToken() == JsonToken.START_ARRAY) {
      while (in.nextToken() != JsonToken.END_ARRAY) {
        value.items().add(read(in));
      }
    } else if (in.currentToken() == JsonToken.START_OBJECT) {
      for (String key = in.nextFieldName(); key != null; key = in.nextFieldName()) {
        in.nextToken();
        value.fields().put(key, read(in));
      }
    }
    return value;
  }
}

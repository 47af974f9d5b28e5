package lookout.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import lookout.text.Spelling;
import org.jspecify.annotations.Nullable;

/** A YAML map whose keys are all known. */
public final class YamlFields {
  private final YamlNode owner;
  private final String name;
  private final Map<String, YamlNode> values;
  private final List<String> keys;

  YamlFields(YamlNode owner, String name, Map<String, YamlNode> values, List<String> keys) {
    this.owner = owner;
    this.name = name;
    this.values = values;
    this.keys = keys;
    for (Map.Entry<String, YamlNode> entry : values.entrySet()) {
      requireKnown(entry.getKey(), entry.getValue());
    }
  }

  /** The value of a key, or null if the key is absent. */
  public @Nullable YamlNode find(String key) {
    return values.get(key);
  }

  /** The value of a key as {@code reader} reads it, or {@code fallback} if the key is absent. */
  public <T> T get(String key, Function<YamlNode, T> reader, T fallback) {
    YamlNode value = values.get(key);
    return value == null ? fallback : reader.apply(value);
  }

  /** The value of a key that must be there. The fix shows {@code example} as its value. */
  public YamlNode require(String key, String example) {
    YamlNode value = values.get(key);
    if (value == null) {
      throw owner.mistake(
          name + " lacks the key " + Spelling.quote(key), "add it, as in " + key + ": " + example);
    }
    return value;
  }

  /** A copy with one key set to another value, or removed if that value is empty. */
  public YamlFields with(String key, YamlNode value) {
    requireKnown(key, value);
    Map<String, YamlNode> changed = new LinkedHashMap<>(values);
    if (value.isEmpty()) {
      changed.remove(key);
    } else {
      changed.put(key, value.named(key));
    }
    return new YamlFields(owner, name, changed, keys);
  }

  private void requireKnown(String key, YamlNode value) {
    if (!keys.contains(key)) {
      throw value.mistake(name + " can have no key " + Spelling.quote(key), hint(key, value));
    }
  }

  private String hint(String key, YamlNode value) {
    Optional<String> nearest = Spelling.nearest(key, keys);
    if (nearest.isEmpty() && value.isEmpty()) {
      if (key.contains(":")) {
        return "put a space after the colon";
      }
      if (!values.isEmpty() && !values.keySet().iterator().next().equals(key)) {
        return "between { and } a comma ends a value: put quotes around a value with a comma in"
            + " it, and write decimals with a point";
      }
    }
    return Spelling.suggest(key, keys);
  }
}

package lookout.msg;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The common ROS 2 types and Lookout's own, which are packed in the jar. */
final class BuiltInTypes implements Source {
  private static final String ORIGIN = "Lookout's built-in definitions (ROS 2 Jazzy)";
  private static final String COMMON = Objects.requireNonNull(resource("common-types.txt"));

  @Override
  public @Nullable Declaration find(String name) {
    if (name.startsWith("lookout/msg/")) {
      String text = resource("own/" + TypeNames.simple(name) + ".msg");
      return text == null ? null : DefinitionText.parse(name, text, ORIGIN).get(name);
    }
    String key = "\n" + name + ":";
    int found = COMMON.indexOf(key);
    if (found < 0) {
      return null;
    }
    String members = COMMON.substring(found + key.length(), COMMON.indexOf('\n', found + 1));
    return MsgParser.parse(TypeNames.packageOf(name), List.of(members.split(";", -1)), ORIGIN, 1);
  }

  private static @Nullable String resource(String path) {
    try (InputStream in = BuiltInTypes.class.getResourceAsStream(path)) {
      return in == null ? null : new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package lookout.msg;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Finds message types by name: in the bag, else under {@code --msg-path}, else in the sourced ROS
 * installation, else among the built-in ones. Immutable and safe to share between threads.
 *
 * <p>A definition is parsed when its type is first asked for, so a broken one on a topic that
 * nobody reads does no harm.
 */
public final class Definitions {
  private final List<Source> sources;
  private final Map<String, String> bagTexts;
  private final Map<String, MessageType> types = new ConcurrentHashMap<>();

  private Definitions(List<Source> sources, Map<String, String> bagTexts) {
    this.sources = sources;
    this.bagTexts = bagTexts;
  }

  /** Only the common ROS 2 types and Lookout's own. */
  public static Definitions builtIn() {
    return new Definitions(List.of(new BuiltInTypes()), Map.of());
  }

  /**
   * The given folders, the installations in {@code AMENT_PREFIX_PATH} and the built-in types.
   *
   * @throws DefinitionException if one of the folders does not exist
   */
  public static Definitions standard(List<Path> msgPath) {
    List<Path> prefixes = new ArrayList<>();
    for (String prefix :
        System.getenv().getOrDefault("AMENT_PREFIX_PATH", "").split(File.pathSeparator, -1)) {
      if (!prefix.isEmpty()) {
        prefixes.add(Path.of(prefix));
      }
    }
    return of(msgPath, prefixes);
  }

  /** As {@link #standard}, with the prefixes of the ROS installations given outright. */
  public static Definitions of(List<Path> msgPath, List<Path> rosPrefixes) {
    SearchPath searched = new SearchPath(msgPath);
    Source installed = DefinitionFiles.installedIn(List.copyOf(rosPrefixes));
    return new Definitions(
        List.of(searched, installed, new BuiltInTypes(), searched::findStray), Map.of());
  }

  /**
   * These definitions, with a bag's text for one type put before them all. The text may be {@code
   * ros2msg} or {@code ros2idl}. Its nested types count for this type alone. A blank text, which
   * recorders write when they find no definition, changes nothing.
   */
  public Definitions with(String typeName, String concatenatedText) {
    if (concatenatedText.isBlank()) {
      return this;
    }
    Map<String, String> texts = new HashMap<>(bagTexts);
    texts.put(TypeNames.normalize(typeName), concatenatedText);
    return new Definitions(sources, texts);
  }

  /**
   * The type with this name, which may lack {@code msg/}.
   *
   * @throws DefinitionException if its definition is missing or broken
   */
  public MessageType get(String typeName) {
    return find(typeName).orElseThrow(() -> Resolver.missing(TypeNames.normalize(typeName)));
  }

  /**
   * The type with this name, or nothing if no place has it.
   *
   * @throws DefinitionException if the name or the definition is broken
   */
  public Optional<MessageType> find(String typeName) {
    if (!TypeNames.isValid(typeName)) {
      throw new DefinitionException(
          DefinitionException.quote(typeName) + " is not the name of a message type",
          "write it as in nav_msgs/msg/Odometry");
    }
    return Optional.ofNullable(types.computeIfAbsent(TypeNames.normalize(typeName), this::load));
  }

  private @Nullable MessageType load(String name) {
    Map<String, Declaration> fromBag;
    try {
      fromBag = declaredByBag(name);
    } catch (DefinitionException e) {
      // Nobody can fix a bag's text, so there must be a way round it.
      Declaration other = lookUp(name);
      if (other == null) {
        throw new DefinitionException(e.problem(), "give the type's own file with --msg-path");
      }
      LoggerFactory.getLogger(Definitions.class)
          .warn("{}; using the one from {} instead", e.problem(), other.origin());
      return resolve(name, Map.of());
    }
    return resolve(name, fromBag);
  }

  private @Nullable MessageType resolve(String name, Map<String, Declaration> fromBag) {
    Source source = wanted -> fromBag.containsKey(wanted) ? fromBag.get(wanted) : lookUp(wanted);
    Declaration root = source.find(name);
    return root == null ? null : new Resolver(source).resolve(name, root);
  }

  private Map<String, Declaration> declaredByBag(String name) {
    // SQLite bags file a service's events under the name of the service.
    for (String key : List.of(name, TypeNames.owner(name))) {
      String text = bagTexts.get(key);
      if (text != null) {
        return DefinitionText.parse(key, text, "the bag's definition of " + key);
      }
    }
    return Map.of();
  }

  private @Nullable Declaration lookUp(String name) {
    for (Source source : sources) {
      Declaration declaration = source.find(name);
      if (declaration != null) {
        return declaration;
      }
    }
    return null;
  }
}

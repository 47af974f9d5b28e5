package lookout.input;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import lookout.text.Spelling;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;

/**
 * Watches YAML's events for what the node tree would hide: a {@code !} that YAML takes for a tag
 * and drops, and nesting or aliases that would grow past the limits.
 */
final class YamlGuard implements Parser {
  static final int MAX_DEPTH = 20;

  /** Values in the document, with each alias counted as all that it stands for. */
  static final int MAX_VALUES = 200_000;

  /** Characters in those values. */
  static final int MAX_CHARACTERS = 4 * Yaml.MAX_BYTES;

  private record Size(long values, long characters) {}

  private record Open(@Nullable String anchor, Size before) {}

  private final Parser parser;
  private final Place start;
  private final Deque<Open> open = new ArrayDeque<>();
  private final Map<String, Size> anchors = new HashMap<>();
  private long values;
  private long characters;

  YamlGuard(Parser parser, Place start) {
    this.parser = parser;
    this.start = start;
  }

  @Override
  public boolean checkEvent(Event.ID id) {
    return parser.checkEvent(id);
  }

  @Override
  public Event peekEvent() {
    return parser.peekEvent();
  }

  @Override
  public Event getEvent() {
    Event event = parser.getEvent();
    if (event instanceof ScalarEvent scalar) {
      refuseTag(scalar.getTag(), event);
      grow(1, scalar.getValue().length(), event);
      if (scalar.getAnchor() != null) {
        anchors.put(scalar.getAnchor(), new Size(1, scalar.getValue().length()));
      }
    } else if (event instanceof CollectionStartEvent collection) {
      enter(collection);
    } else if (event instanceof CollectionEndEvent) {
      Open closed = open.pop();
      if (closed.anchor() != null) {
        Size before = closed.before();
        anchors.put(
            closed.anchor(), new Size(values - before.values(), characters - before.characters()));
      }
    } else if (event instanceof AliasEvent alias) {
      Size size = anchors.get(alias.getAnchor());
      if (size == null) {
        throw new InputException(
            Yaml.at(start, event),
            Spelling.quote("*" + alias.getAnchor()) + " names no anchor that ends before it",
            "if it is not meant as an alias, " + Yaml.QUOTE_IT);
      }
      grow(size.values(), size.characters(), event);
    }
    return event;
  }

  private void enter(CollectionStartEvent collection) {
    refuseTag(collection.getTag(), collection);
    anchors.remove(collection.getAnchor());
    open.push(new Open(collection.getAnchor(), new Size(values, characters)));
    grow(1, 0, collection);
    if (open.size() > MAX_DEPTH) {
      throw new InputException(
          Yaml.at(start, collection),
          "the YAML is nested deeper than the limit of " + MAX_DEPTH + " levels",
          "flatten it, or if this is a formula, " + Yaml.QUOTE_IT);
    }
  }

  private void grow(long moreValues, long moreCharacters, Event event) {
    values += moreValues;
    characters += moreCharacters;
    if (values > MAX_VALUES || characters > MAX_CHARACTERS) {
      throw new InputException(
          Yaml.at(start, event),
          "the YAML passes the limit of 200,000 values or 4 MiB, counting what aliases stand for",
          "use fewer aliases, or split the file");
    }
  }

  private void refuseTag(@Nullable String tag, Event event) {
    if (tag != null && !tag.equals("tag:yaml.org,2002:str")) {
      throw new InputException(
          Yaml.at(start, event),
          "YAML takes a '!' at the start of a value for a tag, and would drop the negation",
          Yaml.QUOTE_IT + ", as in '!a'");
    }
  }
}

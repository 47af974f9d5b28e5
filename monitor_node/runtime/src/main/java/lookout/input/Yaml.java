package lookout.input;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.Objects;
import lookout.text.Spelling;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/**
 * Reads users' YAML into {@link YamlNode}s. Every scalar stays text until its reader asks for a
 * number, so {@code on}, {@code no} and {@code 1e3} are never turned into something else.
 */
public final class Yaml {
  /** The largest file, in bytes. */
  public static final int MAX_BYTES = 1 << 20;

  /** The fix for text that YAML takes for its own syntax. */
  static final String QUOTE_IT = "put the whole value in single quotes";

  private Yaml() {}

  /**
   * Reads a file of one document.
   *
   * @throws InputException if it is missing, is not YAML, or passes a limit
   */
  public static YamlNode read(Path file) {
    return parse(TextFiles.read(file, MAX_BYTES), Place.of(file).atLine(1));
  }

  /** Reads text that starts at {@code place}. If that has no line, no place within it has. */
  public static YamlNode parse(String text, Place place) {
    // Text copied from a web page is often indented with no-break spaces.
    String plain = text.replace('\u00A0', ' ');
    LoaderOptions options = new LoaderOptions();
    options.setMaxAliasesForCollections(Integer.MAX_VALUE);
    options.setNestingDepthLimit(Integer.MAX_VALUE);
    options.setTagInspector(tag -> true);
    StreamReader reader = new StreamReader(new StringReader(plain));
    try {
      Parser parser = new YamlGuard(new ParserImpl(reader, options), place);
      Node root = new Composer(parser, new TextResolver(), options).getSingleNode();
      return new YamlNode(root, "the file", place, place);
    } catch (MarkedYAMLException e) {
      throw explain(e, plain, place);
    } catch (ReaderException e) {
      long line = plain.substring(0, Math.max(0, plain.indexOf(e.getCodePoint()))).lines().count();
      throw new InputException(
          lineOf(place, Math.max(0, line - 1)),
          "the character "
              + Spelling.quote(Character.toString(e.getCodePoint()))
              + " is not allowed",
          "delete it, and " + TextFiles.SAVE_AS_UTF8,
          e);
    } catch (YAMLException e) {
      throw new InputException(place, "this is not YAML: " + e.getMessage(), "check the file", e);
    }
  }

  static Place at(Place start, @Nullable Mark mark) {
    return mark == null ? start : lineOf(start, mark.getLine());
  }

  static Place at(Place start, Event event) {
    return at(start, event.getStartMark());
  }

  private static Place lineOf(Place start, long linesIn) {
    return start.line() == 0 ? start : start.atLine(start.line() + linesIn);
  }

  private static InputException explain(MarkedYAMLException e, String text, Place start) {
    String problem = Objects.toString(e.getProblem(), "");
    String context = Objects.toString(e.getContext(), "");
    boolean unclosed = context.contains("quoted scalar") || context.contains("simple key");
    boolean inBraces = context.contains("flow");
    Mark mark = e.getProblemMark();
    if (e.getContextMark() != null && (mark == null || unclosed || inBraces)) {
      mark = e.getContextMark();
    }
    String line = mark == null ? "" : text.lines().skip(mark.getLine()).findFirst().orElse("");
    String hint;
    if (problem.contains("TAB")) {
      hint = "use spaces, not tabs";
    } else if (problem.contains("another document")) {
      hint = "keep one document in a file: remove this '---'";
    } else if (context.contains("simple key")) {
      hint = "write 'key: value', with a space after the colon";
    } else if (unclosed) {
      hint = "close the quotes; between single quotes a backslash needs no escape";
    } else if (inBraces) {
      hint = "close every { and [; between them, a value with , [ ] or : in it needs quotes";
    } else if (line.matches(".*?:\\s+[\"'!&*|>\\[%@`].*") || line.matches(".*?:\\s.*:\\s.*")) {
      hint = QUOTE_IT;
    } else {
      hint = "indent the line as far as its neighbours, and put a space after each colon";
    }
    String shown = line.isBlank() ? "" : "\n    " + Spelling.quote(line.strip());
    return new InputException(
        at(start, mark), "this is not YAML: " + Spelling.printable(problem) + shown, hint, e);
  }

  /** Gives no scalar a type by its looks, which also spares the regular expressions for that. */
  private static final class TextResolver extends Resolver {
    @Override
    protected void addImplicitResolvers() {}

    @Override
    public Tag resolve(NodeId kind, String value, boolean implicit) {
      return kind == NodeId.scalar ? Tag.STR : super.resolve(kind, value, implicit);
    }
  }
}

package lookout.msg;

import static lookout.msg.DefinitionException.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lookout.msg.Declaration.Member;
import lookout.msg.Field.Shape;

/** Reads the subset of OMG IDL that ROS 2 uses, and refuses the rest by name. */
final class IdlParser {
  private static final String PLACEHOLDER = "structure_needs_at_least_one_member";
  private static final Set<String> UNSUPPORTED =
      Set.of("enum", "union", "bitset", "bitmask", "map", "fixed", "wchar", "any", "interface");

  /** Annotations that change how a type lies on the wire. */
  private static final Set<String> UNSUPPORTED_ANNOTATIONS = Set.of("mutable", "non_serialized");

  private record Type(String name, Shape shape, int length, int textBound) {}

  private final IdlTokens tokens;
  private final String origin;
  private final List<String> modules = new ArrayList<>();
  private final Map<String, Type> aliases = new HashMap<>();
  private final Map<String, List<Constant>> constants = new HashMap<>();
  private final Map<String, Declaration> declared = new HashMap<>();

  private IdlParser(IdlTokens tokens, String origin) {
    this.tokens = tokens;
    this.origin = origin;
  }

  static boolean looksLikeIdl(List<String> lines) {
    for (String line : lines) {
      String code = MsgParser.withoutComment(line);
      if (!code.isEmpty()) {
        return code.startsWith("module ") || code.startsWith("//") || code.startsWith("/*");
      }
    }
    return false;
  }

  static Map<String, Declaration> parse(String text, String origin, int firstLine) {
    IdlParser parser = new IdlParser(new IdlTokens(text, firstLine), origin);
    try {
      while (!parser.tokens.peek().isEmpty() || !parser.modules.isEmpty()) {
        parser.definition();
      }
    } catch (DefinitionException e) {
      throw e.at(origin, parser.tokens.line());
    }
    return parser.declared;
  }

  private void definition() {
    skipAnnotations();
    if (tokens.accept("module")) {
      modules.add(identifier());
      if (modules.size() > 3) {
        throw unsupported("modules nested four deep");
      }
      tokens.expect("{");
      return;
    }
    if (!modules.isEmpty() && tokens.accept("}")) {
      modules.remove(modules.size() - 1);
    } else if (tokens.accept("struct")) {
      struct();
    } else if (tokens.accept("const")) {
      constant();
    } else if (tokens.accept("typedef")) {
      Type type = type();
      String alias = identifier();
      aliases.put(alias, withArraySize(type));
    } else {
      throw unsupported(quote(tokens.peek()));
    }
    tokens.expect(";");
  }

  private void struct() {
    String name = scoped(identifier());
    List<Member> members = new ArrayList<>();
    Set<String> names = new HashSet<>();
    tokens.expect("{");
    while (!tokens.accept("}")) {
      skipAnnotations();
      Type element = type();
      do {
        String field = identifier();
        if (!names.add(field)) {
          throw new DefinitionException(quote(field) + " is declared twice", "rename one");
        }
        Type type = withArraySize(element);
        members.add(
            new Member(
                field, type.name, type.shape, type.length, type.textBound, null, tokens.line()));
      } while (tokens.accept(","));
      tokens.expect(";");
    }
    if (members.size() == 1 && members.get(0).name().equals(PLACEHOLDER)) {
      members.clear();
    }
    declared.put(name, new Declaration(origin, members, constantsOf(name + "_Constants")));
  }

  private List<Constant> constantsOf(String module) {
    return constants.computeIfAbsent(module, unused -> new ArrayList<>());
  }

  private void constant() {
    Type type = type();
    String name = identifier();
    Primitive primitive = Primitive.named(type.name);
    if (primitive == null || type.shape != Shape.SINGLE) {
      throw unsupported("the type of the constant " + name);
    }
    tokens.expect("=");
    String text = tokens.next();
    if (!primitive.isText() && text.length() == 3 && text.startsWith("'")) {
      text = Integer.toString(text.charAt(1));
    } else if (primitive.isInteger() && text.matches("0[0-7]+")) {
      text = "0o" + text;
    }
    constantsOf(String.join("/", modules))
        .add(new Constant(name, primitive, Literals.parse(primitive, text)));
  }

  private Type type() {
    if (!tokens.accept("sequence")) {
      return elementType();
    }
    tokens.expect("<");
    Type element = elementType();
    int bound = tokens.accept(",") ? MsgParser.size(tokens.next()) : 0;
    tokens.expect(">");
    return repeated(element, Shape.SEQUENCE, bound);
  }

  private Type elementType() {
    String word = tokens.next();
    Type alias = aliases.get(word);
    if (alias != null) {
      return alias;
    }
    if (UNSUPPORTED.contains(word) || word.equals("sequence")) {
      throw unsupported(word.equals("sequence") ? "an array of arrays" : quote(word));
    }
    String name =
        switch (word) {
          case "boolean" -> "bool";
          case "octet" -> "byte";
          case "float" -> "float32";
          case "double" -> "float64";
          case "short", "long" -> integer(word);
          case "unsigned" -> "u" + integer(tokens.next());
          default -> word;
        };
    Primitive primitive = Primitive.named(name);
    if (primitive == null) {
      return new Type(scoped(name), Shape.SINGLE, 0, 0);
    }
    int textBound = 0;
    if (primitive.isText() && tokens.accept("<")) {
      textBound = MsgParser.size(tokens.next());
      tokens.expect(">");
    }
    return new Type(name, Shape.SINGLE, 0, textBound);
  }

  private String integer(String word) {
    if (word.equals("short")) {
      return "int16";
    }
    if (!word.equals("long") || tokens.peek().equals("double")) {
      throw unsupported(quote(word + " " + tokens.peek()));
    }
    return tokens.accept("long") ? "int64" : "int32";
  }

  private Type withArraySize(Type element) {
    Type type = element;
    while (tokens.accept("[")) {
      type = repeated(type, Shape.ARRAY, MsgParser.size(tokens.next()));
      tokens.expect("]");
    }
    return type;
  }

  private static Type repeated(Type element, Shape shape, int length) {
    if (element.shape != Shape.SINGLE) {
      throw unsupported("an array of arrays");
    }
    return new Type(element.name, shape, length, element.textBound);
  }

  private String scoped(String name) {
    String path = (name.startsWith("::") ? name.substring(2) : name).replace("::", "/");
    String full = name.contains("::") ? path : String.join("/", modules) + "/" + name;
    if (!TypeNames.isValid(full)) {
      throw unsupported("the type " + quote(full) + ", whose name is not pkg::msg::Type,");
    }
    return TypeNames.normalize(full);
  }

  private String identifier() {
    String word = tokens.next();
    if (!TypeNames.isIdentifier(word)) {
      throw new DefinitionException(quote(word) + " cannot be a name", "correct the IDL");
    }
    return word;
  }

  private void skipAnnotations() {
    while (tokens.accept("@")) {
      String name = tokens.next();
      if (UNSUPPORTED_ANNOTATIONS.contains(name)) {
        throw unsupported("@" + name);
      }
      for (int open = tokens.accept("(") ? 1 : 0; open > 0; ) {
        String token = tokens.next();
        open += token.equals("(") ? 1 : token.equals(")") ? -1 : 0;
      }
    }
  }

  private static DefinitionException unsupported(String what) {
    return new DefinitionException(
        what + " is not supported in IDL", "only what a .msg file can also express is read");
  }
}

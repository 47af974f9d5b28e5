package lookout.hoa;

/** The tokens of HOA, one ahead of the parser. */
final class HoaScanner {
  enum Kind {
    /** A name with its colon, such as {@code States:}. */
    HEADER,
    NAME,
    ALIAS,
    NUMBER,
    STRING,
    /** Punctuation, or a marker such as {@code --BODY--}. */
    SYMBOL,
    END
  }

  private final String source;
  private int offset;
  private int line = 1;
  private Kind kind = Kind.END;
  private String text = "";

  HoaScanner(String source) {
    this.source = source;
    advance();
  }

  Kind kind() {
    return kind;
  }

  boolean sees(String token) {
    return kind != Kind.STRING && text.equals(token);
  }

  boolean take(String token) {
    boolean seen = sees(token);
    if (seen) {
      advance();
    }
    return seen;
  }

  void expect(String token) {
    if (!take(token)) {
      throw unexpected("'" + token + "'");
    }
  }

  /** Passes a token of that kind, and gives its text. */
  String expect(Kind expected, String what) {
    if (kind != expected) {
      throw unexpected(what);
    }
    String taken = text;
    advance();
    return taken;
  }

  /** Passes a number, which must be below the limit. */
  int number(String what, int limit, String hint) {
    if (kind == Kind.NUMBER && (text.length() > 9 || Integer.parseInt(text) >= limit)) {
      throw error(what + " must be below " + limit + ", but is " + text, hint);
    }
    return Integer.parseInt(expect(Kind.NUMBER, what));
  }

  String text() {
    return text;
  }

  HoaException error(String problem, String hint) {
    return new HoaException(line, problem, hint);
  }

  HoaException unexpected(String what) {
    return error(
        "expected "
            + what
            + ", but found "
            + (kind == Kind.END ? "the end of the file" : "'" + text + "'"),
        "write the automaton again in HOA v1, for instance with ltl2tgba -H");
  }

  void advance() {
    skipSpace();
    int start = offset;
    if (offset == source.length()) {
      kind = Kind.END;
    } else if (source.charAt(offset) == '"') {
      string();
      return;
    } else {
      kind = scan(source.charAt(offset++));
    }
    text = source.substring(start, offset);
    if (text.equals("--ABORT--")) {
      throw error("the tool that wrote this automaton gave it up (--ABORT--)", "run it again");
    }
  }

  private Kind scan(char first) {
    if (isDigit(first)) {
      while (offset < source.length() && isDigit(source.charAt(offset))) {
        offset++;
      }
      return Kind.NUMBER;
    }
    if (first != '@' && !isNamePart(first)) {
      return Kind.SYMBOL;
    }
    while (offset < source.length() && isNamePart(source.charAt(offset))) {
      offset++;
    }
    if (first == '@' || first == '-') {
      return first == '@' ? Kind.ALIAS : Kind.SYMBOL;
    }
    if (source.startsWith(":", offset)) {
      offset++;
      return Kind.HEADER;
    }
    return Kind.NAME;
  }

  private void string() {
    int firstLine = line;
    StringBuilder value = new StringBuilder();
    for (offset++; offset < source.length(); ) {
      char next = nextCharacter();
      if (next == '"') {
        kind = Kind.STRING;
        text = value.toString();
        return;
      }
      value.append(next == '\\' && offset < source.length() ? nextCharacter() : next);
    }
    throw new HoaException(firstLine, "this string is never closed", "add a \"");
  }

  /** Passes white space and comments, which nest. */
  private void skipSpace() {
    int comments = 0;
    while (offset < source.length()) {
      if (source.startsWith("/*", offset)) {
        comments++;
        offset += 2;
      } else if (comments > 0 && source.startsWith("*/", offset)) {
        comments--;
        offset += 2;
      } else if (comments > 0 || Character.isWhitespace(source.charAt(offset))) {
        nextCharacter();
      } else {
        return;
      }
    }
    if (comments > 0) {
      throw error("a comment is never closed", "add a */");
    }
  }

  private char nextCharacter() {
    char next = source.charAt(offset++);
    if (next == '\n') {
      line++;
    }
    return next;
  }

  private static boolean isDigit(char character) {
    return character >= '0' && character <= '9';
  }

  private static boolean isNamePart(char character) {
    return Character.isLetterOrDigit(character) || "_-.".indexOf(character) >= 0;
  }
}

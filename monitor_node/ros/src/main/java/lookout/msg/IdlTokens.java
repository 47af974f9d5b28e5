package lookout.msg;

/** The words, strings and signs of an IDL text, without comments and preprocessor lines. */
final class IdlTokens {
  private final String text;
  private int at;
  private int line;
  private String current = "";

  IdlTokens(String text, int firstLine) {
    this.text = text;
    this.line = firstLine;
    scan();
  }

  int line() {
    return line;
  }

  /** The next token, which is empty at the end. */
  String peek() {
    return current;
  }

  String next() {
    if (current.isEmpty()) {
      throw new DefinitionException("the IDL ends too soon", "check that the text is whole");
    }
    String token = current;
    scan();
    return token;
  }

  boolean accept(String token) {
    boolean found = current.equals(token);
    if (found) {
      scan();
    }
    return found;
  }

  void expect(String token) {
    if (!accept(token)) {
      throw new DefinitionException(
          "expected '" + token + "' but found " + DefinitionException.quote(current),
          "correct the IDL, or give the type's .msg file with --msg-path");
    }
  }

  private void scan() {
    skipBlanks();
    int start = at;
    if (at < text.length()) {
      char first = text.charAt(at++);
      if (first == '"' || first == '\'') {
        while (at < text.length() && text.charAt(at) != first) {
          at += text.charAt(at) == '\\' ? 2 : 1;
        }
        at = Math.min(at + 1, text.length());
      } else if (isWordPart(first)) {
        while (at < text.length() && isWordPart(text.charAt(at))) {
          at++;
        }
      }
    }
    current = text.substring(start, at);
  }

  private static boolean isWordPart(char c) {
    return Character.isLetterOrDigit(c) || "_:.+-".indexOf(c) >= 0;
  }

  private void skipBlanks() {
    while (at < text.length()) {
      if (text.charAt(at) == '#' || text.startsWith("//", at)) {
        skipPast("\n");
      } else if (text.startsWith("/*", at)) {
        skipPast("*/");
      } else if (Character.isWhitespace(text.charAt(at))) {
        skipTo(at + 1);
      } else {
        return;
      }
    }
  }

  private void skipPast(String end) {
    int found = text.indexOf(end, at);
    skipTo(found < 0 ? text.length() : found + end.length());
  }

  private void skipTo(int end) {
    for (; at < end; at++) {
      line += text.charAt(at) == '\n' ? 1 : 0;
    }
  }
}

package lookout.ltl;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The characters of a formula: symbols, words, quoted names and the place reached. */
final class FormulaScanner {
  private final String text;
  private final Set<String> declaredAtoms;
  private int offset;

  FormulaScanner(String text, Set<String> declaredAtoms) {
    this.text = text;
    this.declaredAtoms = declaredAtoms;
  }

  /** Whether the name reads as an atom without quotes and without being declared. */
  static boolean isPlainName(String name) {
    if (name.isEmpty() || constant(name) != null || name.equals("xor")) {
      return false;
    }
    for (int i = 0; i < name.length(); i++) {
      if (!isWordPart(name.charAt(i))) {
        return false;
      }
    }
    return name.charAt(0) == '_' || Character.isLowerCase(name.charAt(0));
  }

  static @Nullable Formula constant(String word) {
    if (word.equals("1") || word.equalsIgnoreCase("true")) {
      return Formula.TRUE;
    }
    return word.equals("0") || word.equalsIgnoreCase("false") ? Formula.FALSE : null;
  }

  /** The offset of the next character that is not a space. */
  int offset() {
    while (offset < text.length() && isSpace(text.charAt(offset))) {
      offset++;
    }
    return offset;
  }

  boolean atEnd() {
    return offset() == text.length();
  }

  boolean sees(String symbol) {
    return text.startsWith(symbol, offset());
  }

  /** Passes the first of the symbols that comes next, if one does. */
  boolean take(String... symbols) {
    for (String symbol : symbols) {
      if (sees(symbol)) {
        offset += symbol.length();
        return true;
      }
    }
    return false;
  }

  /** The word that comes next, which may be empty, without passing it. */
  String word() {
    int end = offset();
    while (end < text.length() && isWordPart(text.charAt(end))) {
      end++;
    }
    return text.substring(offset, end);
  }

  boolean isDeclared(String word) {
    return declaredAtoms.contains(word);
  }

  /** Passes an operator's letter, alone or glued to its operand, unless it starts a known name. */
  boolean takeLetter(String letter) {
    if (!sees(letter)) {
      return false;
    }
    String word = word();
    return !isDeclared(word) && constant(word) == null && take(letter);
  }

  /** Passes a name in double quotes, whose opening quote has been taken. */
  String quotedName() {
    int start = offset - 1;
    StringBuilder name = new StringBuilder();
    while (offset < text.length()) {
      char next = text.charAt(offset++);
      if (next == '"') {
        if (name.isEmpty()) {
          throw new FormulaException(start, "this atom has no name", "put one between the quotes");
        }
        return name.toString();
      }
      name.append(next == '\\' && offset < text.length() ? text.charAt(offset++) : next);
    }
    throw new FormulaException(start, "this quote is never closed", "add a \" after the name");
  }

  /** Passes everything up to and including the closing bracket, and gives what was before it. */
  String boundText(int start) {
    int end = text.indexOf(']', offset);
    if (end < 0) {
      throw new FormulaException(start, "this bound is never closed", "write it like [0..5]");
    }
    String inside = text.substring(offset, end);
    offset = end + 1;
    return inside;
  }

  /** What comes next, for a message. */
  String describeNext() {
    if (atEnd()) {
      return "the end of the formula";
    }
    String word = word();
    return "'" + (word.isEmpty() ? Character.toString(text.codePointAt(offset)) : word) + "'";
  }

  private static boolean isWordPart(char character) {
    return Character.isLetterOrDigit(character) || character == '_' || character == '.';
  }

  private static boolean isSpace(char character) {
    return Character.isWhitespace(character) || Character.isSpaceChar(character);
  }
}

package lookout.msg;

import static lookout.msg.DefinitionException.quote;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** The values of constants and defaults, as {@code .msg} files write them. */
final class Literals {
  private static final int MAX_DIGITS = 400;

  private Literals() {}

  static Object parse(Primitive type, String text) {
    if (type.isText()) {
      return unquote(text);
    }
    String lower = text.toLowerCase(Locale.ROOT).replace("_", "");
    try {
      if (lower.length() > MAX_DIGITS) {
        throw new NumberFormatException();
      }
      return switch (type) {
        case BOOL -> bool(lower);
        case FLOAT32 -> Float.valueOf((float) real(lower));
        case FLOAT64 -> Double.valueOf(real(lower));
        default -> integer(type, lower);
      };
    } catch (NumberFormatException e) {
      throw new DefinitionException(
          quote(text) + " is not a value of type " + type, "correct the value or the type");
    }
  }

  static List<Object> parseList(Primitive type, String text) {
    if (!text.startsWith("[") || !text.endsWith("]")) {
      throw new DefinitionException(
          "the default " + quote(text) + " is not a list", "write it as in [1, 2, 3]");
    }
    List<Object> values = new ArrayList<>();
    String rest = text.substring(1, text.length() - 1).strip();
    for (int start = 0; start < rest.length(); ) {
      int end = endOfElement(rest, start);
      values.add(parse(type, rest.substring(start, end).strip()));
      start = end + 1;
    }
    return List.copyOf(values);
  }

  static String print(Object value) {
    if (value instanceof List<?> list) {
      StringJoiner joined = new StringJoiner(", ", "[", "]");
      list.forEach(element -> joined.add(print(element)));
      return joined.toString();
    }
    return value instanceof String text ? '"' + text.replace("\"", "\\\"") + '"' : value.toString();
  }

  private static int endOfElement(String text, int start) {
    int at = start;
    while (at < text.length() && text.charAt(at) == ' ') {
      at++;
    }
    if (at < text.length() && isQuote(text.charAt(at))) {
      char quote = text.charAt(at);
      do {
        at++;
      } while (at < text.length() && (text.charAt(at) != quote || text.charAt(at - 1) == '\\'));
    }
    int comma = text.indexOf(',', at);
    return comma < 0 ? text.length() : comma;
  }

  private static String unquote(String text) {
    if (text.isEmpty() || !isQuote(text.charAt(0))) {
      return text;
    }
    String quote = text.substring(0, 1);
    return text.endsWith(quote)
        ? text.substring(1, Math.max(1, text.length() - 1)).replace("\\" + quote, quote)
        : text;
  }

  private static boolean isQuote(char c) {
    return c == '"' || c == '\'';
  }

  private static Boolean bool(String text) {
    return switch (text) {
      case "true", "1" -> true;
      case "false", "0" -> false;
      default -> throw new NumberFormatException();
    };
  }

  private static double real(String text) {
    return switch (text) {
      case "nan", "+nan", "-nan" -> Double.NaN;
      case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      default -> Double.parseDouble(text);
    };
  }

  private static Object integer(Primitive type, String text) {
    int digits = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    int radix = 10;
    if (text.startsWith("0x", digits)) {
      radix = 16;
    } else if (text.startsWith("0o", digits)) {
      radix = 8;
    } else if (text.startsWith("0b", digits)) {
      radix = 2;
    }
    String signed = radix == 10 ? text : text.substring(0, digits) + text.substring(digits + 2);
    BigInteger value = new BigInteger(signed, radix);
    if (!type.holds(value)) {
      throw new NumberFormatException();
    }
    return type == Primitive.UINT64 ? value : (Object) value.longValue();
  }
}

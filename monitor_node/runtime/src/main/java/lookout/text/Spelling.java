package lookout.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Helps with misspelt names, and shows users' text safely in messages. */
public final class Spelling {
  private static final int LONGEST_QUOTE = 80;
  private static final int LONGEST_LIST = 20;

  private Spelling() {}

  /** The candidate that {@code word} is most likely a slip for, if any is close enough. */
  public static Optional<String> nearest(String word, Collection<String> candidates) {
    String typed = word.toLowerCase(Locale.ROOT);
    String best = null;
    int least = Math.min(3, (typed.length() + 1) / 3) + 1;
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - typed.length()) < least) {
        int distance = distance(typed, candidate.toLowerCase(Locale.ROOT));
        if (distance < least) {
          least = distance;
          best = candidate;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** A fix for an unknown name: the nearest candidate, or else the list of them. */
  public static String suggest(String word, Collection<String> candidates) {
    Optional<String> nearest = nearest(word, candidates);
    return nearest.isPresent()
        ? "did you mean " + quote(nearest.get()) + "?"
        : "use one of: " + list(candidates);
  }

  /** Names with commas between them, cut short if there are many. */
  public static String list(Collection<String> names) {
    List<String> all = List.copyOf(names);
    String shown = printable(String.join(", ", all.subList(0, Math.min(all.size(), LONGEST_LIST))));
    return all.size() <= LONGEST_LIST
        ? shown
        : shown + " and " + (all.size() - LONGEST_LIST) + " more";
  }

  /** The text in quotes, cut short if it is long, with control characters made visible. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + printable(shown) + "'";
  }

  /** The text on one line, and cut short if it has more characters than that. */
  public static String shorten(String text, int longest) {
    String line = text.strip().replace('\n', ' ');
    return line.codePointCount(0, line.length()) <= longest
        ? line
        : line.substring(0, line.offsetByCodePoints(0, longest)) + "...";
  }

  /** The text in lines that are no wider than that, but for words that are. */
  public static List<String> wrap(String text, int width) {
    List<String> lines = new ArrayList<>();
    int start = 0;
    while (text.length() - start > width) {
      int space = text.lastIndexOf(' ', start + width);
      space = space > start ? space : text.indexOf(' ', start + width);
      if (space < 0) {
        break;
      }
      lines.add(text.substring(start, space));
      start = space + 1;
    }
    lines.add(text.substring(start));
    return lines;
  }

  /** The text with control characters escaped, so that a terminal shows it and does not obey it. */
  public static String printable(String text) {
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c) || Character.getType(c) == Character.FORMAT) {
        shown.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        shown.append(c);
      }
    }
    return shown.toString();
  }

  /** The fewest insertions, deletions, changes and swaps of neighbours from one to the other. */
  private static int distance(String a, String b) {
    int[] older = new int[b.length() + 1];
    int[] previous = new int[b.length() + 1];
    int[] row = new int[b.length() + 1];
    for (int j = 0; j <= b.length(); j++) {
      row[j] = j;
    }
    for (int i = 1; i <= a.length(); i++) {
      int[] spare = older;
      older = previous;
      previous = row;
      row = spare;
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int change = previous[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        row[j] = Math.min(change, Math.min(previous[j], row[j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          row[j] = Math.min(row[j], older[j - 2] + 1);
        }
      }
    }
    return row[b.length()];
  }
}

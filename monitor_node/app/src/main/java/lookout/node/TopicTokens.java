package lookout.node;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Makes properties' names fit to end a topic's name, which allows less than a spec does. */
final class TopicTokens {
  private static final int LONGEST = 120;

  private TopicTokens() {}

  /** A different token for each name. A name that ROS allows is its own. */
  static List<String> of(List<String> names) {
    Set<String> taken = new HashSet<>(names);
    List<String> tokens = new ArrayList<>();
    for (String name : names) {
      String stem = fit(name);
      String token = stem;
      for (int n = 2; !stem.equals(name) && !taken.add(token); n++) {
        token = fit(stem + "_" + n, Integer.MAX_VALUE);
      }
      tokens.add(token);
    }
    return tokens;
  }

  private static String fit(String name) {
    return fit(name, LONGEST);
  }

  private static String fit(String name, int longest) {
    String token = name.replaceAll("[^A-Za-z0-9]+", "_");
    if (token.isEmpty() || Character.isDigit(token.charAt(0))) {
      token = "_" + token;
    }
    return token.substring(0, Math.min(longest, token.length()));
  }
}

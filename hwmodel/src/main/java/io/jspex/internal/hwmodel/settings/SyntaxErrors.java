package io.jspex.internal.hwmodel.settings;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigOrigin;
import java.util.List;

/**
 * Rewords the HOCON parser's errors. It looks past line ends for a missing value or {@code =}, so
 * it blames a later line than the one that needs mending.
 */
final class SyntaxErrors {
  private static final String STRAY_KEY_START = "Key '";
  private static final String STRAY_KEY_END = "' may not be followed by";

  private SyntaxErrors() {}

  static String explain(ConfigException failure, String text, String source) {
    String problem = String.valueOf(failure.getMessage());
    ConfigOrigin origin = failure.origin();
    if (origin == null || origin.lineNumber() <= 0) {
      return source + ": " + problem;
    }
    problem = problem.replace(origin.description() + ": ", "");
    int strayKeyEnd = problem.indexOf(STRAY_KEY_END);
    String strayKey =
        problem.startsWith(STRAY_KEY_START) && strayKeyEnd > STRAY_KEY_START.length()
            ? problem.substring(STRAY_KEY_START.length(), strayKeyEnd).strip()
            : null;
    List<String> lines = text.lines().toList();
    int blamed = Math.min(origin.lineNumber(), lines.size());
    // The culprit is the blamed line, or the last one before it that is more than a comment.
    for (int number = blamed; number >= 1; number--) {
      String line = withoutComment(lines.get(number - 1));
      String place = source + ":" + number + ": " + Text.quoted(line);
      if (line.endsWith("=")) {
        return place + " has no value";
      }
      if (strayKey != null && line.endsWith(strayKey)) {
        return place + " is not key = value; write numbers without commas, and quote text";
      }
      if (number < blamed && !line.isEmpty()) {
        break;
      }
    }
    // The parser goes on to suggest a .properties file, which is no machine file.
    int advice = problem.indexOf(" (if you intended");
    return source
        + ":"
        + blamed
        + ": cannot read this as key = value: "
        + (advice < 0 ? problem : problem.substring(0, advice));
  }

  private static String withoutComment(String line) {
    int comment = line.indexOf('#');
    return (comment < 0 ? line : line.substring(0, comment)).strip();
  }
}

package io.jspex.internal.cli;

import io.jspex.internal.hwmodel.settings.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The JVM options in {@code JSPEX_JAVA_OPTS}: split at white space, except inside quotes. */
final class JavaOptions {
  private static final String VARIABLE = "JSPEX_JAVA_OPTS";
  private static final char UNQUOTED = 0;

  private JavaOptions() {}

  static List<String> from(Map<String, String> environment) {
    String text = environment.getOrDefault(VARIABLE, "") + " ";
    List<String> options = new ArrayList<>();
    StringBuilder option = new StringBuilder();
    char quote = UNQUOTED;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == quote) {
        quote = UNQUOTED;
      } else if (quote == UNQUOTED && (c == '"' || c == '\'')) {
        quote = c;
      } else if (quote != UNQUOTED || !Character.isWhitespace(c)) {
        option.append(c);
      } else if (option.length() > 0) {
        options.add(option.toString());
        option.setLength(0);
      }
    }
    if (quote != UNQUOTED) {
      throw new UsageException(VARIABLE + " has a " + quote + " that is never closed");
    }
    return options;
  }
}

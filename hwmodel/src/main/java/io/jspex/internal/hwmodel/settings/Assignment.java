package io.jspex.internal.hwmodel.settings;

import java.util.List;
import java.util.Locale;

/**
 * One {@code key = value} as it was written, not yet checked.
 *
 * @param source the file or preset; empty for an option
 * @param comments the comment lines that belong to it
 */
record Assignment(String key, String text, String source, int line, List<String> comments) {
  Assignment {
    key = key.strip().toLowerCase(Locale.ROOT);
    text = text.strip();
  }

  static Assignment option(String key, String text) {
    return new Assignment(key, text, "", 0, List.of());
  }

  UsageException refusal(String problem) {
    return new UsageException(source.isEmpty() ? problem : source + ":" + line + ": " + problem);
  }
}

package io.jspex.internal.hwmodel.trace;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Which instruction fetches a trace keeps, by IDtrace's names for such traces. */
public enum Fetches {
  /** Every one that the trace's source saw. */
  FULL,
  /** One each time that execution enters another line. */
  CACHE_LINE,
  /** None. */
  MEMORY;

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static @Nullable Fetches named(String label) {
    for (Fetches fetches : values()) {
      if (fetches.label().equals(label)) {
        return fetches;
      }
    }
    return null;
  }
}

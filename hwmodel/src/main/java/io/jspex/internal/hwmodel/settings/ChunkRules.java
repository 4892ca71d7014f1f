package io.jspex.internal.hwmodel.settings;

import io.jspex.internal.hwmodel.settings.MachineRules.Violation;
import java.util.Locale;

/** What implicit transactions need of their settings. */
final class ChunkRules {
  private ChunkRules() {}

  static void check(Settings settings) throws Violation {
    int length = settings.integer("chunks.length");
    int least = settings.integer("chunks.min_length");
    int most = settings.integer("chunks.max_length");
    if (settings.choice("chunks.placement").equals("adaptive")
        && (length < least || length > most)) {
      throw new Violation(
          String.format(
              Locale.ROOT,
              "an adaptive chunks.length = %d must lie from chunks.min_length = %d to"
                  + " chunks.max_length = %d; change them, or set chunks.placement = fixed",
              length,
              least,
              most),
          "chunks.length",
          "chunks.min_length",
          "chunks.max_length");
    }
  }
}

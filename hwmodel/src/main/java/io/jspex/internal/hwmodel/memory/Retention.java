package io.jspex.internal.hwmodel.memory;

import io.jspex.internal.hwmodel.settings.Settings;
import org.jspecify.annotations.Nullable;

final class Retention {
  private Retention() {}

  static void attachTo(Cache cache) {}

  static @Nullable String needForInstructions(Settings settings) {
    return null;
  }
}

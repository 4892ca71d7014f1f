package io.jspex.internal.hwmodel.settings;

import io.jspex.internal.hwmodel.settings.MachineRules.Violation;

final class ChunkRules {
  private ChunkRules() {}

  static void check(Settings settings) throws Violation {}
}

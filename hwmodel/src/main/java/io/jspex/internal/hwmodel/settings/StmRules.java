package io.jspex.internal.hwmodel.settings;

import io.jspex.internal.hwmodel.settings.MachineRules.Violation;

final class StmRules {
  private StmRules() {}

  static void check(Settings settings) throws Violation {}
}

package io.jspex.internal.hwmodel.settings;

import io.jspex.internal.hwmodel.settings.MachineRules.Violation;

final class RetentionRules {
  private RetentionRules() {}

  static void check(Settings settings) throws Violation {}
}

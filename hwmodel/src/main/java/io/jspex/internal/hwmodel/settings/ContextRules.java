package io.jspex.internal.hwmodel.settings;

import io.jspex.internal.hwmodel.settings.MachineRules.Violation;

final class ContextRules {
  private ContextRules() {}

  static void check(Settings settings) throws Violation {}
}

package io.jspex.internal.hwmodel.settings;

import io.jspex.internal.hwmodel.settings.MachineRules.Violation;

final class ValueRules {
  private ValueRules() {}

  static void check(Settings settings) throws Violation {}
}

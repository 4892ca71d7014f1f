package io.jspex.internal.hwmodel.settings;

import io.jspex.internal.hwmodel.settings.MachineRules.Violation;

final class GpuRules {
  private GpuRules() {}

  static void check(Settings settings) throws Violation {}
}

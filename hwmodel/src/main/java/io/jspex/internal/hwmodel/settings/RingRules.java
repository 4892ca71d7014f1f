package io.jspex.internal.hwmodel.settings;

import io.jspex.internal.hwmodel.settings.MachineRules.Violation;

final class RingRules {
  private RingRules() {}

  static void check(Settings settings) throws Violation {}
}

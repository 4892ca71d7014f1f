package io.jspex.internal.hwmodel.settings;

import io.jspex.internal.hwmodel.settings.MachineRules.Violation;

final class TrafficRules {
  private TrafficRules() {}

  static void check(Settings settings) throws Violation {}
}

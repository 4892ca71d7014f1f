package io.jspex.internal.hwmodel.settings;

/** The rules that tie the settings of timed instruction fetch together. */
final class FetchRules {
  private FetchRules() {}

  static void check(Settings settings) throws MachineRules.Violation {}
}

package io.jspex.internal.hwmodel.settings;

import static io.jspex.internal.hwmodel.settings.CacheRules.require;

import io.jspex.internal.hwmodel.settings.MachineRules.Violation;
import java.util.List;

/** The baseline that RetCon is built on. */
public final class RepairRules {
  private RepairRules() {}

  /** Whether the machine needs to know what is done with each loaded value. */
  public static boolean followsValues(Settings settings) {
    return List.of("retcon", "ideal").contains(settings.choice("repair.variant"));
  }

  static void check(Settings settings) throws Violation {
    if (!settings.choice("repair.variant").equals("eager")) {
      needs(settings, "htm.versioning", "undo-log");
      needs(settings, "htm.granularity", "line");
      needs(settings, "htm.capacity", "unbounded");
    }
  }

  private static void needs(Settings settings, String key, String value) throws Violation {
    require(
        settings.choice(key).equals(value),
        "repair.variant = " + settings.choice("repair.variant") + " needs " + key + " = " + value,
        key,
        "repair.variant");
  }
}

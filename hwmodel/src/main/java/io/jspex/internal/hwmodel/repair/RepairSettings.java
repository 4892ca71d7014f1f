package io.jspex.internal.hwmodel.repair;

import io.jspex.internal.hwmodel.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The settings of repair; {@code repair.conf} explains them. */
public record RepairSettings(
    boolean ideal,
    int blocks,
    int constraints,
    int stores,
    int threshold,
    int penalty,
    int predictorEntries) {

  /** Null for a machine that tracks no block. */
  public static @Nullable RepairSettings of(Settings settings) {
    String variant = settings.choice("repair.variant");
    if (variant.equals("eager")) {
      return null;
    }
    boolean ideal = variant.equals("ideal");
    return new RepairSettings(
        ideal,
        ideal ? Integer.MAX_VALUE : settings.limit("repair.blocks"),
        ideal ? Integer.MAX_VALUE : settings.limit("repair.constraints"),
        ideal ? Integer.MAX_VALUE : settings.limit("repair.stores"),
        settings.integer("repair.threshold"),
        settings.integer("repair.penalty"),
        settings.integer("repair.predictor_entries"));
  }
}

package io.jspex.internal.hwmodel.branch;

import io.jspex.internal.hwmodel.settings.Plugins;

import io.jspex.internal.hwmodel.settings.Settings;

/**
 * The predictors by the names that settings use. All but gshare are those of "Cache Behavior in the
 * Presence of Speculative Execution: The Benefits of Misprediction", Pierce, 1995.
 */
public final class BranchPredictors {
  private BranchPredictors() {}

  public static BranchPredictor create(Settings settings) {
    String name = settings.choice("branch.predictor");
    int entries = settings.integer("branch.entries");
    int historyBits = settings.integer("branch.history_bits");
    return switch (name) {
      case "always-taken" -> (address, traits) -> true;
      case "opcode" -> (address, traits) -> (traits & BranchPredictor.TESTS_INEQUALITY) != 0;
      case "opcode-direction" -> (address, traits) -> traits != 0;
      case "last-outcome" -> new Bimodal(entries, 1);
      case "two-bit" -> new Bimodal(entries, 2);
      case "three-bit" -> new Bimodal(entries, 3);
      case "two-level" -> new TwoLevel(settings.integer("branch.history_registers"), historyBits);
      case "gshare" -> new Gshare(entries, historyBits);
      default -> new PluggedPredictor(Plugins.create(io.jspex.parts.BranchPredictor.class, name, settings, "branch", 0, 0, 0));
    };
  }
}

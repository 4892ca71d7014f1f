package io.jspex.internal.hwmodel.settings;

import io.jspex.internal.hwmodel.settings.MachineRules.Violation;

/** The rules that tie the settings of the GPUs together. */
final class GpuRules {
  private GpuRules() {}

  static void check(Settings settings) throws Violation {
    String scheme = settings.choice("loops.scheme");
    if (!settings.choice("speculation").equals("loops") || !scheme.startsWith("gpu-")) {
      return;
    }
    if (settings.fraction("conflicts.miss_rate") > 0) {
      throw new Violation(
          "loops.scheme = " + scheme + " cannot miss conflicts on purpose; use tls for that",
          "conflicts.miss_rate",
          "loops.scheme");
    }
    if (scheme.equals("gpu-values")) {
      checkBlock(settings);
    } else if (scheme.equals("gpu-tags")) {
      checkResident(settings);
    }
  }

  private static void checkBlock(Settings settings) throws Violation {
    int ways = settings.choice("gpu_values.predictor").equals("hybrid") ? 3 : 1;
    int threads = 1 + ways * settings.integer("gpu_values.lookahead");
    int warpSize = settings.integer("gpu.warp_size");
    if (threads > warpSize) {
      throw new Violation(
          "a block's "
              + threads
              + " threads must fit in one warp, and gpu.warp_size is "
              + warpSize,
          "gpu_values.lookahead",
          "gpu.warp_size",
          "gpu_values.predictor");
    }
  }

  private static void checkResident(Settings settings) throws Violation {
    long resident =
        settings.number("gpu.multiprocessors")
            * settings.number("gpu.resident_warps")
            * settings.number("gpu.warp_size");
    if (settings.integer("gpu_tags.threads") > resident) {
      throw new Violation(
          "threads that poll would deadlock unless all are resident; the most is gpu_tags.threads = "
              + resident,
          "gpu_tags.threads",
          "gpu.multiprocessors",
          "gpu.resident_warps",
          "gpu.warp_size");
    }
  }
}

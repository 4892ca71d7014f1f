package io.jspex.internal.hwmodel.settings;

import static io.jspex.internal.hwmodel.settings.CacheRules.require;

import io.jspex.internal.hwmodel.settings.MachineRules.Violation;

/** The combinations of settings that the superthreaded and the selective scheme can run. */
final class RingRules {
  private RingRules() {}

  static void check(Settings settings) throws Violation {
    if (!settings.choice("speculation").equals("loops")) {
      return;
    }
    if (settings.choice("loops.scheme").equals("superthreaded")) {
      checkUpdateBus(settings);
    } else {
      require(
          settings.choice("l1d.buffer").equals("none"),
          "among the machines for loops only loops.scheme = superthreaded has side buffers;"
              + " set l1d.buffer = none",
          "l1d.buffer",
          "loops.scheme");
    }
    require(
        settings.integer("selective.batch") == 0 || settings.integer("cores") > 1,
        "selective.batch keeps one core for the serial run, so it needs cores = 2 or more",
        "selective.batch",
        "cores");
  }

  private static void checkUpdateBus(Settings settings) throws Violation {
    require(
        settings.integer("cores") <= settings.integer("cores_per_tile")
            && settings.integer("levels") > 1,
        "loops.scheme = superthreaded needs all cores on one tile (at most 32), with an L2",
        "cores",
        "cores_per_tile",
        "levels");
    String l1 = CacheShapes.dataCache(settings);
    String policy = l1.concat(".write_policy");
    String allocate = l1.concat(".write_allocate");
    String prefetcher = l1.concat(".prefetcher");
    require(
        settings.choice(policy).equals("write-back")
            && settings.flag(allocate)
            && settings.choice(prefetcher).equals("none"),
        "loops.scheme = superthreaded updates copies in an "
            + l1
            + " that is write-back, with write_allocate and no prefetcher",
        policy,
        allocate,
        prefetcher);
  }
}

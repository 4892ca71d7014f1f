package io.jspex.internal.hwmodel.settings;

import static io.jspex.internal.hwmodel.settings.CacheRules.require;

import io.jspex.internal.hwmodel.settings.MachineRules.Violation;
import java.util.List;

/** What an L1 whose lines expire needs of a machine. */
final class RetentionRules {
  private static final String UNIT = "retention.unit";
  private static final String DISTANCE = "retention.distance";
  private static final String PREFETCHER = "l1d.prefetcher";
  private static final int SHORTEST_MICROSECONDS = 25;

  private RetentionRules() {}

  static void check(Settings settings) throws Violation {
    if (settings.choice(UNIT).equals("none")) {
      return;
    }
    require(
        !settings.choice("l1").equals("unified"),
        UNIT + " describes an L1 data cache, so it needs l1 = data or split",
        UNIT,
        "l1");
    checkNeighbours(settings);
    checkTuning(settings);
    int scale = settings.integer("retention.scale");
    require(
        settings.number("retention.interval") >= scale
            && SHORTEST_MICROSECONDS * settings.number("retention.clock_mhz") >= scale,
        "retention.scale must leave an interval an instruction, and the shortest retention a cycle",
        "retention.scale",
        "retention.interval",
        "retention.clock_mhz");
  }

  private static void checkNeighbours(Settings settings) throws Violation {
    require(
        CacheShapes.bufferEntries(settings, "l1d") == 0,
        UNIT + " has no circuit for a buffer beside the L1",
        UNIT,
        "l1d.buffer",
        "l1d.prefetch_buffers");
    require(
        !settings.flag("l1d.classify_misses"),
        "l1d.classify_misses would call the expiration misses of " + UNIT + " conflicts",
        UNIT,
        "l1d.classify_misses");
    require(
        !settings.flag("harm.classify") || settings.integer("levels") > 1,
        "harm.classify has no class for lines that expire, so with " + UNIT + " it needs an L2",
        UNIT,
        "harm.classify",
        "levels");
    require(
        !CacheShapes.seesWrongPaths(settings),
        UNIT + " cannot keep its timers in step with the shadow caches of wrong paths",
        UNIT,
        "wrongpath.depth");
    String lazy = UNIT + " finds the expired lines only at a load or store, so it cannot ";
    require(
        !settings.choice("memory.port").equals("queued"),
        lazy + "time their write-backs for memory.port = queued",
        UNIT,
        "memory.port");
    require(
        !settings.flag("prefetch.software")
            && !List.of("exclusive", "wrong-path").contains(settings.choice(PREFETCHER)),
        lazy + "take a core's own prefetches: prefetch.software, exclusive or wrong-path",
        UNIT,
        "prefetch.software",
        PREFETCHER);
  }

  private static void checkTuning(Settings settings) throws Violation {
    String unit = settings.choice(UNIT);
    String control = settings.choice(DISTANCE);
    boolean steerable = settings.choice(PREFETCHER).equals("stride-stream");
    require(
        control.equals("fixed") || steerable,
        DISTANCE + " = " + control + " steers " + PREFETCHER + " = stride-stream, and no other",
        DISTANCE,
        PREFETCHER);
    require(
        !unit.equals("part")
            || steerable
            || settings.choice(PREFETCHER).equals("none")
            || settings.integer("l1d.prefetch_degree") == 1,
        UNIT + " = part samples at degree 1, and can lower the degree of stride-stream only",
        UNIT,
        PREFETCHER,
        "l1d.prefetch_degree");
    require(
        settings.number("sampling.period") == 0
            || !(unit.equals("part") || unit.equals("lars") || !control.equals("fixed")),
        "lars, part, rpc and nst judge unbroken intervals, so sampling.period needs a fixed "
            + UNIT
            + " and "
            + DISTANCE,
        "sampling.period",
        UNIT,
        DISTANCE);
    require(
        settings.fraction("retention.nst_lower") <= settings.fraction("retention.nst_raise"),
        "retention.nst_lower cannot be above retention.nst_raise",
        "retention.nst_lower",
        "retention.nst_raise");
  }
}

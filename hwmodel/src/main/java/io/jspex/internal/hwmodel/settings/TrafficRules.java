package io.jspex.internal.hwmodel.settings;

import io.jspex.internal.hwmodel.settings.MachineRules.Violation;
import java.util.List;

/** The rules of pages, and of counting the traffic to memory. */
final class TrafficRules {
  private static final String PAGE = "layout.page_size";
  private static final String HUGE_PAGE = "layout.huge_page_size";
  private static final String ZERO = "traffic.zero_pages";
  private static final String PREDICT = "traffic.predict";
  private static final int PREDICTED_LINE = 64;

  private TrafficRules() {}

  static void check(Settings settings) throws Violation {
    checkPages(settings);
    if (!settings.flag("traffic.count")) {
      return;
    }
    require(
        settings.choice("memory.port").equals("unlimited"),
        "memory.port = queued merges and drops requests, and has counters of its own,"
            + " so it cannot have traffic.count",
        "traffic.count",
        "memory.port");
    for (String key : List.of(ZERO, PREDICT, "traffic.empty_at_entry", "traffic.drain_at_exit")) {
      require(
          !settings.flag(key) || settings.number("sampling.period") == 0,
          key + " cannot be scaled up from the samples of sampling.period",
          "sampling.period",
          key);
    }
    List<String> caches = CacheShapes.present(settings);
    String last = caches.get(caches.size() - 1);
    if (settings.flag(ZERO)) {
      checkZeroing(settings, last);
    }
    if (settings.flag(PREDICT)) {
      checkPrediction(settings, last);
    }
  }

  private static void checkPages(Settings settings) throws Violation {
    for (String key : List.of(PAGE, HUGE_PAGE)) {
      long size = settings.bytes(key);
      if (Long.bitCount(size) != 1) {
        String nearest = ByteSizes.format(WholeType.nearestPowerOfTwo(size));
        throw new Violation(key + " must be a power of two; the nearest is " + nearest, key);
      }
    }
    require(
        settings.bytes(PAGE) <= settings.bytes(HUGE_PAGE),
        HUGE_PAGE + " cannot be less than " + PAGE,
        HUGE_PAGE,
        PAGE);
  }

  private static void checkZeroing(Settings settings, String last) throws Violation {
    require(
        !CacheShapes.isCoherent(ContextRules.ofCaches(settings)) || last.equals("l3u"),
        ZERO + " needs one last cache: a single core, or an L3",
        ZERO,
        "cores",
        "levels");
    require(
        settings.choice(last + ".write_policy").equals("write-back")
            && (last.startsWith("l1") || !settings.choice(last + ".inclusion").equals("exclusive")),
        ZERO + " leaves dirty lines in " + last + ", which must write back and not be exclusive",
        ZERO,
        last + ".write_policy");
    for (String cache : CacheShapes.present(settings)) {
      require(
          CacheShapes.lineSize(settings, cache) <= settings.bytes(PAGE),
          PAGE + " must hold a line of " + cache,
          PAGE,
          cache + ".line_size");
    }
    require(
        settings.number("observe.skip") == 0,
        ZERO + " must see every page's first store, so use observe.warmup, not observe.skip",
        "observe.skip",
        ZERO);
    require(
        !CacheShapes.seesWrongPaths(settings),
        ZERO + " does not reach the shadow caches that wrong paths are measured against",
        "wrongpath.depth",
        ZERO);
  }

  private static void checkPrediction(Settings settings, String last) throws Violation {
    require(
        CacheShapes.lineSize(settings, last) == PREDICTED_LINE,
        PREDICT + " has rules only for lines of " + PREDICTED_LINE + " bytes; turn it off",
        "line_size",
        last + ".line_size",
        PREDICT);
    for (String key : List.of("observe.skip", "observe.warmup", "observe.limit")) {
      require(
          settings.number(key) == 0,
          PREDICT + " needs whole regions, which " + key + " would cut; turn one of them off",
          key,
          PREDICT);
    }
  }

  private static void require(boolean holds, String problem, String... keys) throws Violation {
    if (!holds) {
      throw new Violation(problem, keys);
    }
  }
}

package io.jspex.internal.hwmodel.settings;

import static io.jspex.internal.hwmodel.settings.CacheRules.require;

import io.jspex.internal.hwmodel.settings.MachineRules.Violation;
import java.util.List;

/** What the data prefetchers, and the parts that go with them, need of a machine. */
final class PrefetchRules {
  /** These are a core's own requests. */
  private static final List<String> FROM_THE_CORE = List.of("exclusive", "wrong-path");

  private static final List<String> FOR_DATA =
      List.of("exclusive", "wrong-path", "content-directed");

  /** They concern wrong loads as loads. */
  private static final List<String> OF_WRONG_LOADS =
      List.of(
          "wrongpath.issue",
          "wrongpath.allocate_stores",
          "wrongpath.fetch",
          "wrongpath.marking",
          "wrongpath.evict_first",
          "wrongpath.filter",
          "wrongpath.cancel",
          "wrongpath.shadow_counters");

  private PrefetchRules() {}

  static void check(Settings settings) throws Violation {
    List<String> caches = CacheShapes.present(settings);
    for (String cache : caches) {
      checkPlace(settings, cache);
      checkDirectory(settings, cache, caches);
    }
    checkWrongPaths(settings);
    checkPureCache(settings);
    if (settings.choice("memory.port").equals("queued")) {
      checkPort(settings, caches);
    }
    if (settings.flag("harm.classify")) {
      checkHarm(settings);
    }
    require(
        !settings.flag("prefetch.software") || settings.choice("l1d.buffer").equals("none"),
        "l1d.buffer cannot follow the lines of prefetch.software; turn one of them off",
        "prefetch.software",
        "l1d.buffer");
  }

  private static void checkPlace(Settings settings, String cache) throws Violation {
    String key = cache.concat(".prefetcher");
    String name = settings.choice(key);
    if (!FOR_DATA.contains(name)) {
      return;
    }
    require(!cache.equals("l1i"), name + " prefetches data, so it cannot be " + key, key);
    require(
        !FROM_THE_CORE.contains(name)
            || (!cache.equals("l3u") && cache.equals(CacheShapes.cacheWith(settings, name))),
        name + " is a core's own request, so it can be the prefetcher of its L1 or of its L2",
        key);
    require(
        CacheShapes.lineSize(settings, cache) >= Integer.BYTES,
        name + " needs lines that can hold a reference",
        key,
        cache.concat(".line_size"));
  }

  private static void checkDirectory(Settings settings, String cache, List<String> caches)
      throws Violation {
    String key = cache.concat(".prefetcher");
    String name = settings.choice(key);
    String confirmation = cache.concat(".prefetch_confirmation");
    boolean confirms = !cache.equals("l3u") && settings.flag(confirmation);
    if (!name.equals("sdp") && !(name.equals("nsp") && confirms)) {
      return;
    }
    String below = "l" + (char) (cache.charAt(1) + 1) + "u";
    String needs = key + " = " + name + " keeps its history in the directory of the next cache, ";
    require(caches.contains(below), needs + "and there is none", key, confirmation, "levels");
    require(
        !below.equals("l3u") || !CacheShapes.isCoherent(settings),
        needs + "which must be private; with an L3 that needs cores = 1",
        key,
        confirmation,
        "cores");
    require(
        !settings.choice(below.concat(".inclusion")).equals("exclusive"),
        needs + "which cannot be exclusive",
        key,
        confirmation,
        below.concat(".inclusion"));
    require(
        CacheShapes.lineSize(settings, below) == CacheShapes.lineSize(settings, cache),
        needs + "which must have the same line size",
        key,
        confirmation,
        below.concat(".line_size"),
        cache.concat(".line_size"));
  }

  private static void checkWrongPaths(Settings settings) throws Violation {
    String cache = CacheShapes.cacheWith(settings, "wrong-path");
    if (cache == null) {
      return;
    }
    String key = cache.concat(".prefetcher");
    require(
        settings.integer("wrongpath.depth") > 0,
        key + " = wrong-path needs wrong paths to be executed; set wrongpath.depth",
        key,
        "wrongpath.depth");
    for (String other : OF_WRONG_LOADS) {
      if (!settings.isDefault(other)) {
        throw new Violation(
            key + " = wrong-path turns wrong loads into prefetches, so " + other + " cannot be set",
            key,
            other);
      }
    }
  }

  private static void checkPureCache(Settings settings) throws Violation {
    require(
        settings.flag("l1d.read_allocate")
            || !(CacheShapes.isCoherent(settings)
                || CacheShapes.hasExclusiveL2(settings)
                || CacheShapes.seesWrongPaths(settings)),
        "l1d.read_allocate = false needs cores = 1, no exclusive L2, and no wrong paths",
        "l1d.read_allocate",
        "cores",
        "l2u.inclusion",
        "wrongpath.depth");
  }

  private static void checkPort(Settings settings, List<String> caches) throws Violation {
    String needs = "memory.port = queued follows the clock of one core that waits for its reads, ";
    require(
        settings.integer("cores") == 1, needs + "so it needs cores = 1", "memory.port", "cores");
    require(
        !CacheShapes.seesWrongPaths(settings) && settings.choice("l1d.buffer").equals("none"),
        needs + "so it takes neither wrong loads nor the prefetches of l1d.buffer",
        "memory.port",
        "wrongpath.depth",
        "l1d.buffer");
    require(
        !settings.flag("zero_latency") && settings.integer("memory.latency") > 0,
        "memory.port = queued needs a memory that takes time",
        "memory.port",
        "zero_latency",
        "memory.latency");
    require(
        settings.integer("port.word_bytes") <= settings.integer("port.write_entry_bytes"),
        "port.write_entry_bytes must hold a word of port.word_bytes",
        "port.write_entry_bytes",
        "port.word_bytes");
    char lastLevel = caches.get(caches.size() - 1).charAt(1);
    for (String cache : caches) {
      require(
          cache.charAt(1) == lastLevel || !CacheShapes.prefetches(settings, cache),
          needs + "so only the last level of cache can prefetch",
          cache.concat(".prefetcher"),
          "prefetch.software",
          "memory.port");
    }
  }

  private static void checkHarm(Settings settings) throws Violation {
    require(
        settings.integer("cores") > 1 && settings.integer("cores_per_tile") == 1,
        "harm.classify needs several cores, with cores_per_tile = 1",
        "harm.classify",
        "cores",
        "cores_per_tile");
    String l1 = CacheShapes.dataCache(settings);
    String last = settings.integer("levels") > 1 ? "l2u" : l1;
    require(
        CacheShapes.prefetches(settings, last) || !CacheShapes.prefetches(settings, l1),
        "harm.classify concerns the prefetches of the last private cache, which is " + last,
        "harm.classify",
        l1.concat(".prefetcher"),
        last.concat(".prefetcher"));
    require(
        last.equals("l2u")
            ? settings.choice("l2u.inclusion").equals("inclusive")
            : CacheShapes.bufferEntries(settings, l1) == 0,
        "harm.classify needs an inclusive L2, or an L1 without buffers as the only cache",
        "harm.classify",
        "l2u.inclusion",
        l1.concat(".prefetch_buffers"));
    String policy = last.concat(".replacement");
    require(
        !settings.flag("harm.ideal_buffer")
            || List.of("lru", "fifo").contains(settings.choice(policy)),
        "harm.ideal_buffer marks the line that would be replaced, so it needs "
            + policy
            + " = lru or fifo",
        "harm.ideal_buffer",
        policy);
  }
}

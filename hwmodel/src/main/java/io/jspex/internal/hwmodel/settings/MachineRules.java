package io.jspex.internal.hwmodel.settings;

import java.util.List;
import java.util.Locale;

/** The rules that tie several settings together. */
final class MachineRules {
  private static final int MAX_TILES = 64;
  private static final long MAX_LINES = 1 << 24;
  private static final int MAX_SIGNATURE_BITS = 1 << 20;

  /** A broken rule, with the keys that take part in it, the likeliest culprit first. */
  static final class Violation extends Exception {
    private static final long serialVersionUID = 1;
    private final String[] keys;

    Violation(String problem, String... keys) {
      super(problem);
      this.keys = keys.clone();
    }

    String problem() {
      return String.valueOf(getMessage());
    }

    List<String> keys() {
      return List.of(keys);
    }
  }

  private MachineRules() {}

  static void check(Settings settings) throws Violation {
    checkTiles(settings);
    Plugins.check(settings);
    CacheRules.check(settings);
    FetchRules.check(settings);
    PrefetchRules.check(settings);
    RetentionRules.check(settings);
    TrafficRules.check(settings);
    ContextRules.check(settings);
    ValueRules.check(settings);
    ChunkRules.check(settings);
    RepairRules.check(settings);
    StmRules.check(settings);
    RingRules.check(settings);
    GpuRules.check(settings);
    for (String cache : CacheShapes.present(settings)) {
      checkWholeSets(settings, cache);
    }
    checkSampling(settings);
    checkTotalLines(settings);
    if (settings.choice("speculation").equals("swarm")) {
      checkWriteThrough(settings);
    }
    checkSignatures(settings);
    checkFaultInjection(settings);
  }

  private static void checkTiles(Settings settings) throws Violation {
    int cores = settings.integer("cores");
    int perTile = settings.integer("cores_per_tile");
    if (tiles(settings) > MAX_TILES) {
      throw new Violation(
          String.format(
              Locale.ROOT,
              "cores = %d with cores_per_tile = %d makes %d tiles, and the most is %d;"
                  + " the nearest is cores = %d, or cores_per_tile = %d",
              cores,
              perTile,
              tiles(settings),
              MAX_TILES,
              MAX_TILES * perTile,
              (cores + MAX_TILES - 1) / MAX_TILES),
          "cores",
          "cores_per_tile");
    }
  }

  private static int tiles(Settings settings) {
    int perTile = settings.integer("cores_per_tile");
    return (settings.integer("cores") + perTile - 1) / perTile;
  }

  private static void checkWholeSets(Settings settings, String cache) throws Violation {
    String sizeKey = cache.concat(".size");
    String waysKey = cache.concat(".ways");
    long size = settings.bytes(sizeKey);
    long setSize = settings.number(waysKey) * CacheShapes.lineSize(settings, cache);
    if (size % setSize != 0) {
      long nearest = Math.max(1, (size + setSize / 2) / setSize) * setSize;
      throw new Violation(
          String.format(
              Locale.ROOT,
              "%s = %s is not a multiple of %s x line_size = %d; the nearest size is %s",
              sizeKey,
              ByteSizes.format(size),
              waysKey,
              setSize,
              ByteSizes.format(nearest)),
          sizeKey,
          waysKey,
          "line_size");
    }
  }

  /** The model keeps every line's state in the guest's own heap. */
  private static void checkTotalLines(Settings settings) throws Violation {
    long total = 0;
    List<String> caches = CacheShapes.present(settings);
    String largest = caches.get(0);
    for (String cache : caches) {
      total += lines(settings, cache);
      if (lines(settings, cache) > lines(settings, largest)) {
        largest = cache;
      }
    }
    if (total <= MAX_LINES) {
      return;
    }
    long ways = settings.number(largest + ".ways");
    long room = MAX_LINES - (total - lines(settings, largest));
    long sets = room / copies(settings, largest) / ways;
    String remedy =
        sets > 0
            ? String.format(
                Locale.ROOT,
                "the nearest %s.size is %s",
                largest,
                ByteSizes.format(sets * ways * CacheShapes.lineSize(settings, largest)))
            : String.format(Locale.ROOT, "make them smaller, starting with %s.size", largest);
    throw new Violation(
        String.format(
            Locale.ROOT,
            "the caches hold %d lines together, and the most is %d; %s",
            total,
            MAX_LINES,
            remedy),
        largest + ".size",
        largest + ".per_core",
        "cores",
        "line_size");
  }

  private static long lines(Settings settings, String cache) {
    long size = settings.bytes(cache.concat(".size"));
    return copies(settings, cache) * size / CacheShapes.lineSize(settings, cache);
  }

  /** How many times the machine holds the cache's {@code size}. */
  private static int copies(Settings settings, String cache) {
    if (CacheShapes.hasTileCaches(settings)) {
      return tiles(settings);
    } else if (cache.startsWith("l1") || settings.flag(cache.concat(".per_core"))) {
      return settings.integer("cores");
    }
    return cache.equals("l2u") ? tiles(settings) : 1;
  }

  private static void checkSampling(Settings settings) throws Violation {
    long period = settings.number("sampling.period");
    long length = settings.number("sampling.length");
    if (length == 0) {
      throw new Violation("sampling.length cannot be 0; the nearest is 1", "sampling.length");
    }
    if (period != 0 && settings.flag("flush_at_end")) {
      throw new Violation(
          "flush_at_end happens once, so it cannot be scaled up with sampling.period",
          "sampling.period",
          "flush_at_end");
    }
    long shortest = length + settings.number("sampling.warmup");
    long nearest =
        Math.max((period + length / 2) / length, (shortest + length - 1) / length) * length;
    if (period != 0 && period != nearest) {
      throw new Violation(
          String.format(
              Locale.ROOT,
              "sampling.period = %d must be a multiple of sampling.length = %d, with room for"
                  + " sampling.warmup too; the nearest is %d",
              period,
              length,
              nearest),
          "sampling.period",
          "sampling.length",
          "sampling.warmup");
    }
  }

  private static void checkWriteThrough(Settings settings) throws Violation {
    if (!settings.choice("l1d.write_policy").equals("write-through")) {
      throw new Violation(
          "speculation = swarm needs l1d.write_policy = write-through,"
              + " because stores are checked for conflicts at the L2",
          "l1d.write_policy",
          "speculation");
    }
  }

  private static void checkSignatures(Settings settings) throws Violation {
    int bits = settings.integer("conflicts.signature_bits");
    int ways = settings.integer("conflicts.signature_ways");
    long nearest = ways * WholeType.nearestPowerOfTwo(Math.max(2, bits / ways));
    if (nearest != bits) {
      throw new Violation(
          String.format(
              Locale.ROOT,
              "conflicts.signature_bits = %d does not give each of %d ways a power of two bits,"
                  + " 2 or more; the nearest is %d",
              bits,
              ways,
              nearest > MAX_SIGNATURE_BITS ? nearest / 2 : nearest),
          "conflicts.signature_bits",
          "conflicts.signature_ways");
    }
  }

  private static void checkFaultInjection(Settings settings) throws Violation {
    if (settings.fraction("conflicts.miss_rate") > 0 && !settings.flag("verify")) {
      throw new Violation(
          "conflicts.miss_rate makes the program compute wrong answers, so it needs verify",
          "conflicts.miss_rate",
          "verify");
    }
  }
}

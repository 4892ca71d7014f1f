package io.jspex.internal.hwmodel.settings;

import io.jspex.internal.hwmodel.settings.MachineRules.Violation;
import java.util.List;

/** The combinations of cache settings that make a possible hierarchy. */
final class CacheRules {
  private CacheRules() {}

  static void check(Settings settings) throws Violation {
    List<String> caches = CacheShapes.present(settings);
    for (String cache : caches) {
      checkLineSize(settings, cache);
      checkTree(settings, cache);
      for (String upper : caches) {
        if (levelOf(upper) < levelOf(cache)) {
          checkSameLineSize(settings, upper, cache);
        }
        if (levelOf(upper) == levelOf(cache) - 1) {
          checkExclusion(settings, upper, cache);
        }
      }
    }
    if (CacheShapes.hasTileCaches(settings)) {
      if (caches.size() > 1) {
        throw new Violation(
            "speculation = chronos has one cache for each tile, so it needs levels = 1",
            "levels",
            "speculation");
      }
    } else if (Math.min(settings.integer("cores"), settings.integer("cores_per_tile")) > 1
        && !(caches.contains("l2u") && settings.choice("l2u.inclusion").equals("inclusive"))) {
      throw new Violation(
          "cores that share a tile need an inclusive L2, which keeps their L1s coherent;"
              + " the nearest is cores_per_tile = 1",
          "cores_per_tile",
          "l2u.inclusion",
          "levels");
    }
  }

  private static int levelOf(String cache) {
    return cache.charAt(1) - '0';
  }

  private static void checkLineSize(Settings settings, String cache) throws Violation {
    String key = cache.concat(".line_size");
    int size = CacheShapes.lineSize(settings, cache);
    if (Integer.bitCount(size) != 1) {
      throw new Violation(
          key + " must be a power of two; the nearest is " + WholeType.nearestPowerOfTwo(size),
          key);
    }
    if (CacheShapes.isCoherent(settings) && size != settings.integer("line_size")) {
      throw new Violation(
          key + " can differ from line_size only with cores = 1, since coherence is by line",
          key,
          "cores");
    }
  }

  private static void checkTree(Settings settings, String cache) throws Violation {
    String key = cache.concat(".replacement");
    int ways = settings.integer(cache.concat(".ways"));
    if (settings.choice(key).equals("tree-plru") && Integer.bitCount(ways) != 1) {
      throw new Violation(
          "tree-plru needs a power of two of ways; the nearest "
              + cache
              + ".ways is "
              + WholeType.nearestPowerOfTwo(ways),
          key,
          cache.concat(".ways"));
    }
  }

  private static void checkSameLineSize(Settings settings, String upper, String lower)
      throws Violation {
    String key = lower.concat(".inclusion");
    int upperLine = CacheShapes.lineSize(settings, upper);
    int lowerLine = CacheShapes.lineSize(settings, lower);
    if (!settings.choice(key).equals("neither") && upperLine != lowerLine) {
      throw new Violation(
          lower + " has another line size than " + upper + ", so it needs " + key + " = neither",
          key,
          lower.concat(".line_size"),
          upper.concat(".line_size"));
    }
  }

  private static void checkExclusion(Settings settings, String upper, String lower)
      throws Violation {
    String key = lower.concat(".inclusion");
    for (String cache : List.of(upper, lower)) {
      if (settings.choice(key).equals("exclusive") && !cache.equals("l1i")) {
        String policy = cache.concat(".write_policy");
        String allocate = cache.concat(".write_allocate");
        if (!settings.choice(policy).equals("write-back") || !settings.flag(allocate)) {
          throw new Violation(
              key + " = exclusive needs " + cache + " to be write-back with write_allocate",
              key,
              policy,
              allocate);
        }
      }
    }
  }
}

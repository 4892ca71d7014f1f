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
    checkWrongPaths(settings, caches);
    checkMarks(settings);
    checkBuffer(settings);
    checkDetails(settings);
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

  static void require(boolean holds, String problem, String... keys) throws Violation {
    if (!holds) {
      throw new Violation(problem, keys);
    }
  }

  private static void checkWrongPaths(Settings settings, List<String> caches) throws Violation {
    require(
        !settings.flag("wrongpath.fetch") || !settings.choice("l1").equals("data"),
        "wrongpath.fetch needs a cache for instructions: l1 = split or unified",
        "wrongpath.fetch",
        "l1");
    String allocate = CacheShapes.dataCache(settings).concat(".write_allocate");
    require(
        !settings.flag("wrongpath.allocate_stores") || settings.flag(allocate),
        "wrongpath.allocate_stores needs " + allocate + ", or only wrong stores would allocate",
        "wrongpath.allocate_stores",
        allocate);
    for (String upper : CacheShapes.seesWrongPaths(settings) ? caches : List.<String>of()) {
      for (String lower : caches) {
        require(
            levelOf(upper) >= levelOf(lower)
                || CacheShapes.lineSize(settings, upper) <= CacheShapes.lineSize(settings, lower),
            "a wrong miss is followed as one line at each level, so wrongpath.depth needs lines in "
                + lower
                + " that are no shorter than those in "
                + upper,
            "wrongpath.depth",
            lower.concat(".line_size"),
            upper.concat(".line_size"));
      }
    }
  }

  private static void checkMarks(Settings settings) throws Violation {
    boolean exclusive = CacheShapes.hasExclusiveL2(settings);
    require(
        !settings.flag("wrongpath.filter") || exclusive,
        "wrongpath.filter chooses among the L1's victims, so it needs an L2 that is filled by them:"
            + " l2u.inclusion = exclusive",
        "wrongpath.filter",
        "l2u.inclusion",
        "levels");
    require(
        !settings.flag("wrongpath.cancel") || settings.integer("levels") > 1,
        "wrongpath.cancel drops requests at the L2, so it needs levels = 2 or 3",
        "wrongpath.cancel",
        "levels");
    String l1 = CacheShapes.dataCache(settings);
    for (String cache : exclusive ? List.of(l1, "l2u") : List.of(l1)) {
      String key = cache.concat(".replacement");
      require(
          !settings.flag("wrongpath.evict_first") || settings.choice(key).equals("lru"),
          "wrongpath.evict_first orders marked lines by recency, so it needs " + key + " = lru",
          "wrongpath.evict_first",
          key);
    }
  }

  private static void checkBuffer(Settings settings) throws Violation {
    String buffer = settings.choice("l1d.buffer");
    require(
        buffer.equals("none") || settings.choice("l1d.prefetcher").equals("none"),
        "l1d.buffer cannot follow the lines of l1d.prefetcher; set one of them to none",
        "l1d.buffer",
        "l1d.prefetcher");
    require(
        !buffer.equals("wrong-execution")
            || settings.choice("wrongpath.issue").equals("ready")
            || settings.choice("speculation").equals("loops"),
        "l1d.buffer = wrong-execution takes the loads that issue after their branch has resolved,"
            + " so it needs wrongpath.issue = ready",
        "l1d.buffer",
        "wrongpath.issue");
  }

  private static void checkDetails(Settings settings) throws Violation {
    require(
        !settings.flag("coherence.details")
            || settings.integer("levels") == 1
            || !settings.choice("l2u.inclusion").equals("neither"),
        "coherence.details needs l2u.inclusion = inclusive or exclusive; with neither, a line can"
            + " leave its tile without a word of its state",
        "coherence.details",
        "l2u.inclusion");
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

package io.jspex.internal.hwmodel.settings;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What follows from the cache settings taken together. */
public final class CacheShapes {
  private CacheShapes() {}

  /** The names of the machine's caches, from the top down. */
  public static List<String> present(Settings settings) {
    List<String> caches = new ArrayList<>();
    switch (settings.choice("l1")) {
      case "split" -> caches.addAll(List.of("l1i", "l1d"));
      case "unified" -> caches.add("l1u");
      default -> caches.add("l1d");
    }
    caches.addAll(List.of("l2u", "l3u").subList(0, settings.integer("levels") - 1));
    return caches;
  }

  public static int lineSize(Settings settings, String cache) {
    int own = settings.integer(cache.concat(".line_size"));
    return own == 0 ? settings.integer("line_size") : own;
  }

  /** The lines in the buffer beside a cache; 0 if it has none. */
  public static int bufferEntries(Settings settings, String cache) {
    return cache.equals("l1d") && !settings.choice("l1d.buffer").equals("none")
        ? settings.integer("l1d.buffer_entries")
        : prefetchBuffers(settings, cache);
  }

  public static int prefetchBuffers(Settings settings, String cache) {
    return cache.startsWith("l1") && prefetches(settings, cache)
        ? settings.integer(cache.concat(".prefetch_buffers"))
        : 0;
  }

  /** Whether a cache has a prefetcher, or takes the program's own prefetches. */
  public static boolean prefetches(Settings settings, String cache) {
    return !settings.choice(cache.concat(".prefetcher")).equals("none")
        || (settings.flag("prefetch.software") && cache.equals(dataCache(settings)));
  }

  /** The highest cache that has this prefetcher, or null. */
  public static @Nullable String cacheWith(Settings settings, String prefetcher) {
    for (String cache : present(settings)) {
      if (settings.choice(cache.concat(".prefetcher")).equals(prefetcher)) {
        return cache;
      }
    }
    return null;
  }

  /** Whether the machine or any of its variants needs the values of references. */
  public static boolean followsReferences(Settings settings) {
    for (Settings machine : settings.withVariants()) {
      if (cacheWith(machine, "content-directed") != null) {
        return true;
      }
    }
    return false;
  }

  /** Whether wrong loads reach the caches as loads, and not as prefetches. */
  public static boolean seesWrongPaths(Settings settings) {
    return settings.flag("ring.wrong_threads")
        || (settings.integer("wrongpath.depth") > 0 && cacheWith(settings, "wrong-path") == null);
  }

  /** The name of the L1 that loads and stores go to. */
  public static String dataCache(Settings settings) {
    return settings.choice("l1").equals("unified") ? "l1u" : "l1d";
  }

  public static boolean hasExclusiveL2(Settings settings) {
    return settings.integer("levels") > 1 && settings.choice("l2u.inclusion").equals("exclusive");
  }

  /** One core needs no protocol, unless a speculation scheme builds on it. */
  public static boolean isCoherent(Settings settings) {
    return !hasTileCaches(settings)
        && (settings.integer("cores") > 1 || !settings.choice("speculation").equals("none"));
  }

  /** Whether each tile has just one cache, which its cores share and no other tile knows of. */
  public static boolean hasTileCaches(Settings settings) {
    return settings.choice("speculation").equals("chronos");
  }
}

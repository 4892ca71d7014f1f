package io.jspex.internal.hwmodel.settings;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The machines that a prefetching machine is measured against. */
public final class Baselines {
  /** Ends of the keys that a baseline has at their defaults. */
  private static final List<String> OF_PREFETCHING =
      List.of(
          ".prefetcher",
          ".prefetch_distance",
          ".prefetch_degree",
          ".prefetch_buffers",
          ".prefetch_confirmation",
          ".profile_misses",
          ".read_allocate",
          "stride_entries");

  private static final List<String> FAMILIES =
      List.of("prefetch.", "harm.", "stream.", "exclusive.", "content_directed.");

  private Baselines() {}

  public static boolean hasPrefetcher(Settings settings) {
    for (String cache : CacheShapes.present(settings)) {
      if (CacheShapes.prefetches(settings, cache)) {
        return true;
      }
    }
    return false;
  }

  /** The same machine with no prefetcher in any cache. */
  public static Settings withoutPrefetchers(Settings settings) {
    Map<String, Object> changes = new HashMap<>();
    for (Key key : Keys.all()) {
      String name = key.name();
      if (OF_PREFETCHING.stream().anyMatch(name::endsWith)
          || FAMILIES.stream().anyMatch(name::startsWith)) {
        changes.put(name, key.defaultValue());
      }
    }
    if (CacheShapes.cacheWith(settings, "wrong-path") != null) {
      changes.put("wrongpath.depth", 0L);
    }
    return settings.with(changes);
  }

  /** The same with one cache {@code times} as large; null if that is no possible machine. */
  public static @Nullable Settings enlarged(Settings settings, String cache, int times) {
    String key = cache.concat(".size");
    Settings larger = settings.with(Map.of(key, settings.bytes(key) * times));
    try {
      MachineRules.check(larger);
      return larger;
    } catch (MachineRules.Violation e) {
      return null;
    }
  }
}

package io.jspex.internal.hwmodel.memory;

import io.jspex.internal.hwmodel.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The parts that the settings attach to a cache, in the order in which they hear of a request. */
public final class CacheParts {
  private CacheParts() {}

  /** Why a part needs a source that has instructions, as a clause; null if none does. */
  public static @Nullable String needForInstructions(Settings settings) {
    return Retention.needForInstructions(settings);
  }

  static void attachTo(Cache cache) {
    Retention.attachTo(cache);
    FreshPages.attachTo(cache);
    if (cache.level.settings.flag(cache.level.name + ".profile_misses")) {
      cache.attach(new MissProfile(cache));
    }
    // Last, since an earlier part may change a latency.
    if (cache.level.settings.flag(cache.level.name + ".time_accesses")) {
      cache.attach(new AccessTimes(cache.level));
    }
  }
}

package io.jspex.internal.hwmodel.observe;

import io.jspex.internal.hwmodel.fetch.FrontEnds;
import io.jspex.internal.hwmodel.memory.CacheParts;
import io.jspex.internal.hwmodel.settings.CacheShapes;
import io.jspex.internal.hwmodel.settings.ContextRules;
import io.jspex.internal.hwmodel.settings.Settings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a machine's parts need of their source, beyond addresses. Each answer is a clause, or null.
 */
public final class Needs {
  private static final List<String> FOLLOW_INSTRUCTIONS =
      List.of("stride", "stride-stream", "iprc", "miss-distance", "exclusive");

  private static final List<String> COUNT_INSTRUCTIONS =
      List.of(
          "observe.skip", "observe.warmup", "observe.limit", "observe.interval", "sampling.period");

  private Needs() {}

  /** The values of the references that are loaded and stored. */
  public static @Nullable String references(Settings settings) {
    String cache = CacheShapes.cacheWith(settings, "content-directed");
    return cache == null ? null : cache + ".prefetcher = content-directed follows references";
  }

  /** The program's calls of {@code Remote.mark}. */
  public static @Nullable String marks(Settings settings) {
    return settings.choice("contexts.remote").equals("marked")
        ? "contexts.remote = marked needs the program's calls of Remote.mark"
        : null;
  }

  /** Everything since the program began. */
  public static @Nullable String wholeRun(Settings settings) {
    return settings.flag("traffic.zero_pages")
        ? "traffic.zero_pages must see every page's first store"
        : marks(settings);
  }

  /** The instructions between the accesses. */
  public static @Nullable String instructions(Settings settings) {
    String frontEnd = FrontEnds.needForInstructions(settings);
    if (frontEnd != null) {
      return frontEnd;
    }
    if (ContextRules.runsProgram(settings)) {
      return "contexts.remote measures the work between references in instructions";
    }
    for (String key : COUNT_INSTRUCTIONS) {
      if (settings.number(key) != 0) {
        return key + " counts instructions";
      }
    }
    for (String cache : CacheShapes.present(settings)) {
      String name = settings.choice(cache + ".prefetcher");
      if (FOLLOW_INSTRUCTIONS.contains(name) && !cache.equals("l1i")) {
        return cache + ".prefetcher = " + name + " follows instructions";
      } else if (settings.flag(cache + ".profile_misses")) {
        return cache + ".profile_misses counts misses by instruction";
      }
    }
    return settings.choice("harm.filter").equals("pc")
        ? "harm.filter = pc follows instructions"
        : CacheParts.needForInstructions(settings);
  }
}

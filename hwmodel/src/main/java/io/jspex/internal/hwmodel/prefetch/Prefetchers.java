package io.jspex.internal.hwmodel.prefetch;

import io.jspex.internal.hwmodel.settings.Plugins;

import io.jspex.parts.Prefetcher.Outcome;
import io.jspex.internal.hwmodel.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The prefetchers by the names that settings use. */
public final class Prefetchers {
  private Prefetchers() {}

  /** The prefetcher of a cache such as {@code l1d}, or null if it has none. */
  public static @Nullable Prefetcher create(Settings settings, String cache, int sets, int ways, int lineSize) {
    String name = settings.choice(cache + ".prefetcher");
    int distance = settings.integer(cache + ".prefetch_distance");
    int degree = settings.integer(cache + ".prefetch_degree");
    return switch (name) {
      case "none" -> null;
      case "next-line" -> new NextLine(Outcome.HIT, lineSize, distance, degree);
      case "tagged" -> new NextLine(Outcome.FIRST_USE, lineSize, distance, degree);
      case "on-miss" -> new NextLine(Outcome.MISS, lineSize, distance, degree);
      case "stride" -> new Stride(settings.integer("stride_entries"), lineSize, distance, degree);
      default -> new PluggedPrefetcher(Plugins.create(io.jspex.parts.Prefetcher.class, name, settings, cache, sets, ways, lineSize));
    };
  }
}

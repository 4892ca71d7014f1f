package io.jspex.internal.hwmodel.replacement;

import io.jspex.internal.hwmodel.settings.CacheShapes;
import io.jspex.internal.hwmodel.settings.Plugins;
import io.jspex.parts.ReplacementPolicy;
import io.jspex.internal.hwmodel.settings.Settings;

/** The policies by the names that settings use. */
public final class Replacements {
  private Replacements() {}

  public static Replacement create(Settings settings, String cache, int sets, int ways, long seed) {
    String name = settings.choice(cache + ".replacement");
    return switch (name) {
      case "lru" -> new OldestFirst(sets, ways, true);
      case "fifo" -> new OldestFirst(sets, ways, false);
      case "random" -> new RandomVictim(ways, seed);
      case "tree-plru" -> new TreePlru(sets, ways);
      case "srrip" -> new Srrip(sets, ways);
      default -> new PluggedReplacement(Plugins.create(ReplacementPolicy.class, name, settings, cache, sets, ways, CacheShapes.lineSize(settings, cache)), ways);
    };
  }
}

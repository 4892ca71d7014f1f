package io.jspex.internal.hwmodel.replacement;

/** The policies by the names that settings use. */
public final class Replacements {
  private Replacements() {}

  public static Replacement create(String name, int sets, int ways, long seed) {
    return switch (name) {
      case "lru" -> new OldestFirst(sets, ways, true);
      case "fifo" -> new OldestFirst(sets, ways, false);
      case "random" -> new RandomVictim(ways, seed);
      case "tree-plru" -> new TreePlru(sets, ways);
      case "srrip" -> new Srrip(sets, ways);
      default -> throw new IllegalArgumentException("no replacement policy " + name);
    };
  }
}

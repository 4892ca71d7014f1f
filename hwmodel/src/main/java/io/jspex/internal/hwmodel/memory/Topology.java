package io.jspex.internal.hwmodel.memory;

import io.jspex.internal.hwmodel.settings.Settings;

/** Cores grouped into tiles, of which the last may be partly filled. */
public record Topology(int cores, int coresPerTile) {
  public static Topology of(Settings settings) {
    return new Topology(settings.integer("cores"), settings.integer("cores_per_tile"));
  }

  public int tiles() {
    return (cores + coresPerTile - 1) / coresPerTile;
  }

  public int tileOf(int core) {
    return core / coresPerTile;
  }

  public int firstCoreOf(int tile) {
    return tile * coresPerTile;
  }

  public int coresIn(int tile) {
    return Math.min(coresPerTile, cores - firstCoreOf(tile));
  }
}

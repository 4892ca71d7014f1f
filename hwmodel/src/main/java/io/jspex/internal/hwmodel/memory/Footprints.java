package io.jspex.internal.hwmodel.memory;

import org.jspecify.annotations.Nullable;

/**
 * Which bytes of each cached line its core has used, and where last. This is the simulator's own
 * knowledge, which tells true sharing from false when the line is invalidated.
 */
final class Footprints {
  private final long[] masks;
  private final int[] sites;
  private final int offsetMask;
  private final int grainShift;
  private final @Nullable Cache below;
  private long inheritedMask;
  private int inheritedSite;

  /** What an evicted line's core knew moves to the private cache {@code below}, if that has it. */
  Footprints(Cache cache, @Nullable Cache below) {
    this.below = below;
    masks = new long[cache.array.slots()];
    sites = new int[cache.array.slots()];
    offsetMask = cache.level.lineSize - 1;
    grainShift = Math.max(0, cache.lineShift - 6);
  }

  static void report(AccessContext context, long mask, int site) {
    if (mask != 0 && context.invalidations != null) {
      context.invalidations.invalidated((mask & context.footprint) != 0, site);
    }
  }

  /** For an access within one line. */
  long maskOf(long address, int size) {
    int offset = (int) address & offsetMask;
    return (-1L << (offset >> grainShift)) & (-1L >>> (63 - ((offset + size - 1) >> grainShift)));
  }

  void touch(int slot, long address, int size, int site) {
    masks[slot] |= maskOf(address, size);
    sites[slot] = site;
  }

  long mask(int slot) {
    return masks[slot];
  }

  int site(int slot) {
    return sites[slot];
  }

  /** Takes over what the cache below knows of the line that it is handing up. */
  void inherit(long mask, int site) {
    inheritedMask = mask;
    inheritedSite = site;
  }

  void filled(int slot) {
    masks[slot] = inheritedMask;
    sites[slot] = inheritedSite;
    inheritedMask = 0;
  }

  void swap(int first, int second) {
    long mask = masks[first];
    masks[first] = masks[second];
    masks[second] = mask;
    int site = sites[first];
    sites[first] = sites[second];
    sites[second] = site;
  }

  void clear(int slot) {
    masks[slot] = 0;
  }

  /** Called once an evicted line, or a store that allocated none, has reached the level below. */
  void passDown(long line, long mask, int site) {
    if (below != null && below.footprints != null) {
      int slot = below.array.find(line);
      if (slot != CacheArray.ABSENT) {
        below.footprints.masks[slot] |= mask;
        below.footprints.sites[slot] = site;
      }
    }
  }
}

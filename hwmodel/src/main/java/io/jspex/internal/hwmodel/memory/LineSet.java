package io.jspex.internal.hwmodel.memory;

import com.carrotsearch.hppc.LongObjectHashMap;

/** A set of lines at one bit each, for sets that follow a program's whole footprint. */
final class LineSet {
  private static final int PAGE_SHIFT = 9;

  private final LongObjectHashMap<long[]> pages = new LongObjectHashMap<>();

  /** Returns whether the line is new to the set. */
  boolean add(long line) {
    long[] page = pages.get(line >>> PAGE_SHIFT);
    if (page == null) {
      page = new long[(1 << PAGE_SHIFT) / Long.SIZE];
      pages.put(line >>> PAGE_SHIFT, page);
    }
    int word = (int) (line >>> 6) & (page.length - 1);
    boolean added = (page[word] & 1L << line) == 0;
    page[word] |= 1L << line;
    return added;
  }

  boolean contains(long line) {
    long[] page = pages.get(line >>> PAGE_SHIFT);
    return page != null && (page[(int) (line >>> 6) & (page.length - 1)] & 1L << line) != 0;
  }

  void remove(long line) {
    long[] page = pages.get(line >>> PAGE_SHIFT);
    if (page != null) {
      page[(int) (line >>> 6) & (page.length - 1)] &= ~(1L << line);
    }
  }

  void clear() {
    pages.release();
  }
}

package io.jspex.internal.hwmodel.loops.gpu;

import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.loops.Attempt;

/**
 * Stands in for a compiler that knows which arrays a loop may write. A load counts as reading one
 * from the moment that the addresses of its site overlap, in range, those of a store's site.
 */
final class WrittenSites {
  private static final class Range {
    long low = Long.MAX_VALUE;
    long high;
    boolean written;
  }

  private final IntObjectHashMap<Range> loads = new IntObjectHashMap<>();
  private final IntObjectHashMap<Range> stores = new IntObjectHashMap<>();
  private final ObjectArrayList<Range> allStores = new ObjectArrayList<>();

  void store(Attempt attempt) {
    int known = stores.size();
    Range range = widen(stores, attempt);
    if (stores.size() > known) {
      allStores.add(range);
    }
  }

  /** Returns whether the load needs the runtime's help. */
  boolean load(Attempt attempt) {
    Range range = widen(loads, attempt);
    for (int i = 0; i < allStores.size() && !range.written; i++) {
      range.written = allStores.get(i).low < range.high && range.low < allStores.get(i).high;
    }
    return range.written;
  }

  private static Range widen(IntObjectHashMap<Range> ranges, Attempt attempt) {
    Range range = ranges.get(attempt.site());
    if (range == null) {
      range = new Range();
      ranges.put(attempt.site(), range);
    }
    range.low = attempt.address() < range.low ? attempt.address() : range.low;
    range.high = Longs.max(range.high, attempt.address() + attempt.size());
    return range;
  }
}

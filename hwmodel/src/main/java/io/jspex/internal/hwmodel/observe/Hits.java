package io.jspex.internal.hwmodel.observe;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.memory.Cache;
import io.jspex.internal.hwmodel.memory.FetchUnit;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Counts the common events, L1 hits and branches, in one small array. Each stands for additions to
 * several {@link Counter}s, which are made later and in bulk.
 */
final class Hits {
  static final int INSTRUCTIONS = 0;
  static final int READS = 1;
  static final int WRITES = 2;
  static final int BRANCHES = 3;

  /** A fetch that missed in the L1 and hit in the L2. */
  static final int NEAR_FETCHES = 4;

  private static final int EVENTS = 5;

  /** What one event adds to a counter. */
  private record Share(int event, Counter counter, int amount) {}

  private final Counters counters;
  private final Share[] shares;
  private final boolean bySite;
  private final long[] totals = new long[EVENTS];
  private long[] bySymbol = new long[1024 * EVENTS];
  private boolean counting;

  Hits(Counters counters, Cache data, @Nullable FetchUnit code) {
    this.counters = counters;
    bySite = counters.keepsSites();
    List<Share> all = new ArrayList<>();
    all.add(new Share(BRANCHES, counters.siteCounter("branches"), 1));
    all.add(new Share(INSTRUCTIONS, counters.siteCounter("instructions"), 1));
    if (code != null) {
      all.add(new Share(INSTRUCTIONS, code.cache.accesses(AccessKind.INSTRUCTION), 1));
      code.forEachCountOfAMiss(
          (counter, amount) -> all.add(new Share(NEAR_FETCHES, counter, amount)));
      all.add(new Share(NEAR_FETCHES, counters.siteCounter("stall_cycles"), code.missLatency()));
    }
    for (int event : new int[] {READS, WRITES}) {
      all.add(new Share(event, counters.siteCounter("accesses"), 1));
      all.add(new Share(event, counters.siteCounter("stall_cycles"), Chip.stallOf(data.latency())));
      all.add(
          new Share(event, data.accesses(event == READS ? AccessKind.READ : AccessKind.WRITE), 1));
    }
    shares = all.toArray(new Share[0]);
  }

  void setCounting(boolean on) {
    counting = on;
  }

  void add(int site, int event, int count) {
    if (counting) {
      totals[event] += count;
      if (bySite) {
        cellsUpTo(site)[site * EVENTS + event] += count;
      }
    }
  }

  void addAccess(int site, int field, int origin, int event) {
    if (counting) {
      totals[event]++;
      if (!bySite) {
        return;
      }
      long[] cells = cellsUpTo(site | field | origin);
      cells[site * EVENTS + event]++;
      cells[field * EVENTS + event]++;
      cells[origin * EVENTS + event]++;
    }
  }

  private long[] cellsUpTo(int symbol) {
    if (symbol * EVENTS >= bySymbol.length) {
      bySymbol = Arrays.copyOf(bySymbol, 2 * Integer.highestOneBit(symbol) * EVENTS);
    }
    return bySymbol;
  }

  void addToTotals() {
    for (Share share : shares) {
      share.counter().addToTotal(totals[share.event()] * share.amount());
    }
    for (int event = 0; event < EVENTS; event++) {
      totals[event] = 0;
    }
  }

  void addToSites() {
    for (int symbol = 1; symbol < bySymbol.length / EVENTS; symbol++) {
      for (Share share : shares) {
        long count = bySymbol[symbol * EVENTS + share.event()];
        if (count != 0) {
          counters.chargeTo(symbol, Symbols.NONE, Symbols.NONE);
          share.counter().addToSites(count * share.amount());
        }
      }
    }
    reset();
  }

  void reset() {
    Arrays.fill(bySymbol, 0);
  }
}

package io.jspex.internal.hwmodel.prefetch;

import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.parts.Prefetcher.Outcome;
import java.util.function.LongConsumer;

/**
 * The predictor of the Predictive Read Cache: the next read lies as far beyond the latest as that
 * lay beyond the one before. The dPRC has one pair of addresses, the iPRC one for each instruction.
 *
 * <p>After "Architectural Development and Performance Analysis of a Primary Data Cache with Read
 * Miss Address Prediction Capability", Christensen, 1998, section II. Our choices: the iPRC's pairs
 * are an LRU table apart from the data, with as many entries as the cache has lines; every read
 * trains it, except one that waits for a prefetch; the address space has 64 bits.
 */
final class Displacement implements Prefetcher {
  private final PrefetchHost host;
  private final int lineShift;
  private final boolean byInstruction;
  private final LruIndex entries;
  private final long[] lastReads;
  private final Counter noHistory;
  private final Counter wraps;
  private final Counter sameLine;

  Displacement(PrefetchSocket socket, boolean byInstruction) {
    this.byInstruction = byInstruction;
    host = socket.host();
    lineShift = socket.lineShift();
    lastReads = new long[byInstruction ? socket.sets() * socket.ways() : 1];
    entries = new LruIndex(lastReads.length);
    noHistory = socket.counter("invalid.no_history");
    wraps = socket.counter("invalid.wraps");
    sameLine = socket.counter("invalid.same_line");
  }

  @Override
  public void observe(
      long address, boolean write, Outcome outcome, long instruction, LongConsumer prefetch) {
    if (write || host.wasLate()) {
      return;
    }
    int entry = entries.touch(byInstruction ? instruction : 0);
    long previous = lastReads[entry];
    long predicted = address + (address - previous);
    lastReads[entry] = address;
    if (entries.wasNew()) {
      noHistory.increment();
    } else if (isBelow(previous, address) != isBelow(address, predicted)) {
      wraps.increment();
    } else if (predicted >>> lineShift == address >>> lineShift) {
      sameLine.increment();
    } else {
      prefetch.accept(predicted);
    }
  }

  private static boolean isBelow(long first, long second) {
    return first + Long.MIN_VALUE < second + Long.MIN_VALUE;
  }
}

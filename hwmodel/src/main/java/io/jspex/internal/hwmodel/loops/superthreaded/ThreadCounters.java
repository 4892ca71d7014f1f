package io.jspex.internal.hwmodel.loops.superthreaded;

import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;

/** The counters of a {@link Superthreaded} machine. */
final class ThreadCounters {
  final Counter forks;
  final Counter wrongThreads;
  final Counter targetStores;
  final Counter forwarded;
  final Counter flagWaits;
  final Counter valueWaits;
  final Counter bufferWaits;

  ThreadCounters(Counters counters) {
    forks = counters.counter("ring.forks");
    wrongThreads = counters.counter("ring.marked_wrong");
    targetStores = counters.counter("ring.target_stores");
    forwarded = counters.siteCounter("ring.forwarded");
    flagWaits = counters.siteCounter("ring.wait_cycles.flag");
    valueWaits = counters.siteCounter("ring.wait_cycles.value");
    bufferWaits = counters.siteCounter("ring.wait_cycles.buffer");
  }
}

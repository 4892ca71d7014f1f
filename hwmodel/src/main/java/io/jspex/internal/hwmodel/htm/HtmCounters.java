package io.jspex.internal.hwmodel.htm;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.stats.Timeline;
import org.HdrHistogram.Histogram;

/** The counters of transactions; {@code docs/counters.md} defines them. */
final class HtmCounters {
  final Counter committed;
  final Counter aborted;
  final Counter irrevocable;
  final Counter failedElisions;
  final Counter lockWaits;
  final Counter stalls;
  final Counter lostIsolation;
  final Counter undoneLines;
  final Histogram lengths;
  final Histogram readSets;
  final Histogram writeSets;
  final Timeline.Events commitTimes;
  final Timeline.Events abortTimes;
  final AbortLog abortLog = new AbortLog();

  private final Counter[] aborts = new Counter[AbortCause.values().length];

  HtmCounters(Chip chip, boolean repairs) {
    Counters counters = chip.counters;
    commitTimes = chip.timeline.events("tx.committed");
    abortTimes = chip.timeline.events("tx.aborted");
    committed = counters.siteCounter("tx.committed");
    aborted = counters.siteCounter("tx.aborted");
    irrevocable = counters.siteCounter("tx.irrevocable");
    failedElisions = counters.siteCounter("tx.elision_failed");
    lockWaits = counters.counter("tx.lock_waits");
    stalls = counters.counter("conflicts.stalls");
    lostIsolation = counters.siteCounter("tx.isolation_lost");
    undoneLines = counters.counter("undo.lines");
    lengths = counters.histogram("tx_length");
    readSets = counters.histogram("tx_read_set");
    writeSets = counters.histogram("tx_write_set");
    for (AbortCause cause : AbortCause.values()) {
      if (repairs || cause != AbortCause.CONSTRAINT) {
        aborts[cause.index] = counters.siteCounter("aborts.".concat(cause.label));
      }
    }
  }

  Counter aborts(AbortCause cause) {
    return aborts[cause.index];
  }

  /** Forgets what {@link Counters#reset} does not. */
  void reset() {
    lengths.reset();
    readSets.reset();
    writeSets.reset();
    abortLog.clear();
  }
}

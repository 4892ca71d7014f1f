package io.jspex.internal.hwmodel.contexts;

import com.carrotsearch.hppc.cursors.IntObjectCursor;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.List;

/** The sums of a multithreaded run. Its times are known only once the processor has caught up. */
final class ContextCounts {
  private static final List<String> TIMES =
      List.of(
          "cycles",
          "contexts.cycles.useful",
          "contexts.cycles.switching",
          "contexts.cycles.idle",
          "contexts.switches",
          "contexts.thread_cycles.ready",
          "contexts.thread_cycles.suspended");

  final Counter prefetched;
  final Counter unprefetched;
  final Counter packets;

  ContextCounts(Counters counters) {
    prefetched = counters.siteCounter("contexts.references.prefetched");
    unprefetched = counters.siteCounter("contexts.references.unprefetched");
    packets = counters.siteCounter("contexts.packets");
    TIMES.forEach(counters::counter);
  }

  static void addTimes(Processor processor, Contexts.Ledger ledger) {
    for (IntObjectCursor<Tally> region : processor.byRegion) {
      Tally t = region.value;
      long[] amounts = {
        t.cycles(), t.useful, t.switching, t.idle, t.switches, t.ready, t.suspended
      };
      for (int i = 0; i < amounts.length; i++) {
        ledger.credit(region.key, TIMES.get(i), amounts[i]);
      }
    }
  }

  /** The models' parameters, as the run had them. */
  EfficiencyModel measure(int threads, Tally run, Timing timing, Overlap overlap) {
    double references = (double) (prefetched.value() + unprefetched.value());
    return new EfficiencyModel(
        threads,
        run.useful / references,
        timing.meanLatency,
        timing.switchCycles,
        prefetched.value() / references,
        prefetched.value() / (double) packets.value(),
        packets.value() == 0 ? Overlap.NONE : overlap);
  }
}

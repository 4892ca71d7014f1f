package io.jspex.internal.hwmodel.fetch;

import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.Map;
import org.HdrHistogram.Histogram;

/**
 * The counters of one kind of prefetch. One that was counted as issued gets its outcome even after
 * counting has stopped, so that the outcomes add up.
 */
final class PrefetchCounters {
  final Counter issued;
  final Counter dropped;
  final Counter overtaken;
  final Counter useless;
  final Counter resident;

  private final String prefix;
  private final Counter useful;
  private final Counter late;
  private final Counter gains;
  private final Histogram distances;

  PrefetchCounters(Counters counters, String kind) {
    prefix = "fetch.prefetches." + kind + ".";
    issued = counters.counter(prefix + "issued");
    dropped = counters.counter(prefix + "dropped");
    overtaken = counters.counter(prefix + "overtaken");
    useful = counters.counter(prefix + "useful");
    late = counters.counter(prefix + "late");
    useless = counters.counter(prefix + "useless");
    resident = counters.counter(prefix + "resident");
    gains = counters.counter(prefix + "gains");
    distances = counters.histogram(prefix + "distance");
  }

  void used(boolean wasLate, boolean gain, long distance) {
    (wasLate ? late : useful).addToTotal(1);
    if (gain) {
      gains.addToTotal(1);
      distances.recordValue(distance);
    }
  }

  void reset() {
    distances.reset();
  }

  void addAccuracy(Map<String, Number> figures) {
    if (issued.value() > 0) {
      figures.put(prefix + "accuracy", (double) (useful.value() + late.value()) / issued.value());
    }
  }
}

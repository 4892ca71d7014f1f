package io.jspex.internal.hwmodel.memory;

import java.util.Objects;
import java.util.function.ToLongFunction;

/**
 * The outcomes of one cache's prefetches. They are not {@link Counter}s: an outcome is counted
 * exactly if its prefetch was, whenever it comes, so that the outcomes add up to those issued.
 */
final class PrefetchLedger {
  long requested;
  long issued;
  long useful;
  long late;
  long useless;
  long dropped;

  /** Reports the totals over all caches of a level. */
  static void report(CacheLevel level) {
    report(level, "requested", part -> part.ledger.requested);
    report(level, "issued", part -> part.ledger.issued);
    report(level, "useful", part -> part.ledger.useful);
    report(level, "late", part -> part.ledger.late);
    report(level, "useless", part -> part.ledger.useless);
    report(level, "dropped", part -> part.ledger.dropped);
    report(level, "resident", Prefetching::unresolved);
  }

  private static void report(CacheLevel level, String name, ToLongFunction<Prefetching> figure) {
    level.counters.derive(
        level.name + ".prefetches." + name,
        () -> {
          long total = 0;
          for (Cache each : level.caches) {
            total += figure.applyAsLong(Objects.requireNonNull(each.prefetching()));
          }
          return total;
        });
  }

  void used(boolean counted, int wait) {
    late += counted && wait > 0 ? 1 : 0;
    useful += counted && wait <= 0 ? 1 : 0;
  }

  void wasted(boolean counted) {
    useless += counted ? 1 : 0;
  }

  void dropped(boolean counted) {
    dropped += counted ? 1 : 0;
  }

  void reset() {
    requested = 0;
    issued = 0;
    useful = 0;
    late = 0;
    useless = 0;
    dropped = 0;
  }
}

package io.jspex.internal.hwmodel.observe;

import io.jspex.internal.hwmodel.memory.AccessContext;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.HashMap;
import java.util.Map;

/** Which store took a line from which access, over what, and how often. */
final class Invalidations implements AccessContext.InvalidationListener {
  /** One kind of invalidation; its parts are {@link Symbols}. */
  record Pair(boolean overlaps, int field, int victimSite, int causeSite) {}

  /** The field of the access in progress. */
  int field;

  private final AccessContext context;
  private final Map<Pair, long[]> counts = new HashMap<>();
  private final Counter trueSharing;
  private final Counter falseSharing;

  Invalidations(AccessContext context, Counters counters) {
    this.context = context;
    trueSharing = counters.siteCounter("sharing.true");
    falseSharing = counters.siteCounter("sharing.false");
  }

  @Override
  public void invalidated(boolean overlaps, int victimSite) {
    if (context.counting) {
      (overlaps ? trueSharing : falseSharing).increment();
      Pair pair = new Pair(overlaps, field, victimSite, context.site);
      counts.computeIfAbsent(pair, unused -> new long[1])[0]++;
    }
  }

  void reset() {
    counts.clear();
  }

  Map<Pair, long[]> counts() {
    return counts;
  }
}

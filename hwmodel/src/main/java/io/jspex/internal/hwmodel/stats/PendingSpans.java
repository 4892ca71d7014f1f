package io.jspex.internal.hwmodel.stats;

import com.carrotsearch.hppc.LongArrayList;

/** The spans of one attempt, between its stalls, held until it commits or aborts. Reusable. */
public final class PendingSpans {
  /** A start and an end for each span. */
  private final LongArrayList times = new LongArrayList(2);

  private int core;

  /** All spans of an attempt are on one core. */
  public void add(int onCore, long start, long end) {
    core = onCore;
    int last = times.size() - 1;
    if (last > 0 && times.get(last) == start) {
      times.set(last, end);
    } else if (end > start) {
      times.add(start, end);
    }
  }

  /** Records the spans as that kind of work, and forgets them. */
  public void resolve(Timeline.Work work, int site) {
    for (int at = 0; at < times.size(); at += 2) {
      work.span(core, times.get(at), times.get(at + 1), site);
    }
    // Not clear(), which calls Arrays.fill: JDK classes carry hooks.
    times.elementsCount = 0;
  }
}

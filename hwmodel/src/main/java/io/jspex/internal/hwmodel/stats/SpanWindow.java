package io.jspex.internal.hwmodel.stats;

import static io.jspex.internal.hwmodel.stats.TimelineData.Spans.CORE;
import static io.jspex.internal.hwmodel.stats.TimelineData.Spans.END;
import static io.jspex.internal.hwmodel.stats.TimelineData.Spans.FIELDS;
import static io.jspex.internal.hwmodel.stats.TimelineData.Spans.KIND;
import static io.jspex.internal.hwmodel.stats.TimelineData.Spans.NAME;
import static io.jspex.internal.hwmodel.stats.TimelineData.Spans.START;

import com.carrotsearch.hppc.IntIntHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Every span that overlaps a stretch of time. Spans arrive out of order, so keeping the first to
 * arrive would leave gaps that look like stalls. Instead the stretch shrinks when it is full.
 */
final class SpanWindow {
  static final int CAPACITY = 10_000;

  private final long from;
  private final long[] spans = new long[CAPACITY * FIELDS];
  private long until = Long.MAX_VALUE;
  private int used;

  SpanWindow(long from) {
    this.from = from;
  }

  void add(int core, int kind, long start, long end, int site) {
    while (overlaps(start, end) && used == spans.length) {
      shrink();
    }
    if (overlaps(start, end)) {
      spans[used + CORE] = core;
      spans[used + KIND] = kind;
      spans[used + START] = start;
      spans[used + END] = end;
      spans[used + NAME] = site;
      used += FIELDS;
    }
  }

  private boolean overlaps(long start, long end) {
    return start < until && end > from && until > from;
  }

  private void shrink() {
    long latest = from;
    for (int at = 0; at < used; at += FIELDS) {
      latest = spans[at + START] > latest ? spans[at + START] : latest;
    }
    until = latest - (latest - from) / 8;
    int kept = 0;
    for (int at = 0; at < used; at += FIELDS) {
      if (overlaps(spans[at + START], spans[at + END])) {
        System.arraycopy(spans, at, spans, kept, FIELDS);
        kept += FIELDS;
      }
    }
    used = kept;
  }

  void clear() {
    until = Long.MAX_VALUE;
    used = 0;
  }

  TimelineData.Spans snapshot(long cycles, List<String> kinds, IntFunction<String> nameOfSite) {
    List<String> names = new ArrayList<>();
    IntIntHashMap nameIndexes = new IntIntHashMap();
    List<long[]> rows = new ArrayList<>();
    for (int at = 0; at < used; at += FIELDS) {
      long[] row = new long[FIELDS];
      System.arraycopy(spans, at, row, 0, FIELDS);
      int site = (int) row[NAME];
      if (nameIndexes.putIfAbsent(site, names.size())) {
        names.add(site == Counters.NO_SITE ? "" : nameOfSite.apply(site));
      }
      row[NAME] = nameIndexes.get(site);
      rows.add(row);
    }
    return new TimelineData.Spans(
        Math.min(from, cycles), Math.min(until, cycles), kinds, names, rows);
  }
}

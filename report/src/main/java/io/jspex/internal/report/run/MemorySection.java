package io.jspex.internal.report.run;

import io.jspex.internal.report.page.Section;
import io.jspex.internal.report.page.Table;
import io.jspex.internal.report.page.Table.Kind;
import io.jspex.internal.report.page.Words;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The caches, their prefetchers and the network. */
final class MemorySection {
  private static final List<String> PREFETCH_STAGES =
      List.of("requested", "issued", "useful", "late", "useless", "resident");

  private MemorySection() {}

  static Section of(Stats stats) {
    Section section = new Section("memory", "Caches");
    section.add(caches(stats));
    section.add(family(stats, "miss_causes", "Why they missed", List.of()));
    section.add(family(stats, "prefetches", "Prefetches", PREFETCH_STAGES));
    Shares.addFamily(section, "Traffic between tiles", "bytes", stats, "traffic");
    return section;
  }

  private static Table caches(Stats stats) {
    Table table = new Table("").column("Cache", Kind.CODE);
    table.caption("A name gives the level, then i for instructions, d for data or u for both.");
    table.caption("All copies of a cache are added up.");
    table.column("Requests", Kind.NUMBER).column("Misses", Kind.NUMBER);
    table.column("Miss rate", Kind.SHARE, "of the requests that reached this cache");
    table.column("Misses per 1,000 instructions", Kind.NUMBER);
    table.column("Bytes fetched", Kind.NUMBER).column("Bytes sent down", Kind.NUMBER);
    for (String cache : stats.ownersOf("accesses")) {
      long requests = stats.sum(cache + ".accesses");
      long misses = stats.sum(cache + ".misses");
      // Wrong paths have accesses too, but are no cache.
      if (requests > 0 && !stats.parts(cache + ".misses").isEmpty()) {
        table.row(
            List.of(
                cache,
                requests,
                misses,
                (double) misses / requests,
                1000.0 * misses / stats.count("instructions"),
                stats.all().getOrDefault(cache + ".bytes_from", Double.NaN),
                stats.all().getOrDefault(cache + ".bytes_to", Double.NaN)));
      }
    }
    return table;
  }

  /** A row for each cache that has counted anything in the family, and a column for each part. */
  static Table family(Stats stats, String family, String title, List<String> firstParts) {
    List<String> caches = new ArrayList<>();
    Set<String> parts = new LinkedHashSet<>(firstParts);
    for (String cache : stats.ownersOf(family)) {
      if (stats.sum(cache + "." + family) > 0) {
        caches.add(cache);
        parts.addAll(stats.parts(cache + "." + family).keySet());
      }
    }
    Table table = new Table(title).column("Cache", Kind.CODE);
    for (String part : parts) {
      String label = Words.capitalised(Words.spaced(part));
      String meaning = Glossary.meaning("*." + family + "." + part);
      table.column(label, Kind.NUMBER, meaning);
      if (!meaning.isEmpty()) {
        table.caption(label + ": " + meaning + ".");
      }
    }
    for (String cache : caches) {
      Map<String, Number> all = stats.all();
      List<Object> cells = new ArrayList<>(List.of(cache));
      for (String part : parts) {
        cells.add(all.getOrDefault(cache + "." + family + "." + part, Double.NaN));
      }
      table.row(cells);
    }
    return table;
  }
}

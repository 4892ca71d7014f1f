package io.jspex.internal.report.run;

import io.jspex.internal.report.page.Section;
import io.jspex.internal.report.page.Table;
import io.jspex.internal.report.page.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** An L1 whose lines expire: its energy, what expired, and the samples that chose its unit. */
final class RetentionSection {
  private static final List<String> UNITS = List.of("sram", "25us", "50us", "75us", "100us", "1ms");

  private static final double FEMTOJOULES_PER_NANOJOULE = 1e6;

  private RetentionSection() {}

  static Section of(Stats stats) {
    Section section = new Section("retention", "Retention and energy");
    return stats.has("retention.energy_fj")
        ? section.add(energy(stats)).add(expiry(stats)).add(units(stats))
        : section;
  }

  private static Table energy(Stats stats) {
    Table table =
        new Table("Energy of the L1 data caches")
            .column("Part", Table.Kind.TEXT)
            .column("Nanojoules", Table.Kind.NUMBER)
            .column("Share", Table.Kind.SHARE)
            .caption("Lower caches and memory are left out.");
    double total = stats.count("retention.energy_fj");
    stats
        .parts("retention.energy_fj")
        .forEach(
            (part, energy) ->
                table.row(List.of(part, energy / FEMTOJOULES_PER_NANOJOULE, energy / total)));
    return table;
  }

  private static Table expiry(Stats stats) {
    Table table =
        new Table("Expired lines")
            .column("Lines", Table.Kind.TEXT)
            .column("Count", Table.Kind.NUMBER)
            .column("Share", Table.Kind.SHARE, "of all that expired");
    long expired = stats.count("retention.expired");
    BiConsumer<String, String> row =
        (words, counter) -> {
          long count = stats.count("retention." + counter);
          table.row(List.of(words, count, (double) count / expired));
        };
    if (expired > 0) {
      row.accept("all", "expired");
      row.accept("dirty", "expired_dirty");
      row.accept("unused prefetches", "expired_unused");
      row.accept("missed again", "expiration_misses");
      row.accept("prefetched again", "reloaded");
      row.accept("prefetched again and used", "recovered");
    }
    return table;
  }

  private static Table units(Stats stats) {
    Table table =
        new Table("Units, and the intervals in which they were sampled")
            .column("Unit", Table.Kind.TEXT)
            .column("allPF", Table.Kind.SHARE, "prefetches, over prefetches and misses")
            .column("expiredPF", Table.Kind.SHARE, "prefetches that expired unused, over all")
            .column("MPKI", Table.Kind.NUMBER, "misses for each thousand instructions")
            .column("Caches", Table.Kind.NUMBER, "the L1s that settled on this unit");
    for (String unit : UNITS) {
      String sample = "retention.samples." + unit + ".";
      long caches = stats.count("retention.caches." + unit);
      if (caches > 0 || stats.has(sample + "mpki")) {
        List<Object> cells = new ArrayList<>(List.of(unit));
        for (String figure : List.of("all_pf", "expired_pf", "mpki")) {
          cells.add(stats.all().getOrDefault(sample + figure, Double.NaN));
        }
        cells.add(caches);
        table.row(cells);
      }
    }
    Number distance = stats.all().get("retention.chosen_distance");
    return distance == null
        ? table
        : table.caption(
            "The prefetch distance ended at "
                + Words.decimal(distance.doubleValue())
                + ", as a mean over those L1s.");
  }
}

package io.jspex.internal.report.run;

import io.jspex.internal.report.page.Section;
import io.jspex.internal.report.page.Table;
import io.jspex.internal.report.page.Words;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What became of the predicted operands, the correlated addresses or the skipped traces. */
final class ValueSection {
  private ValueSection() {}

  static Section of(Stats stats) {
    return new Section("values", "Values")
        .add(operands(stats))
        .add(shares("Why operands were mispredicted", "Cause", stats.parts("opc.mispredicted")))
        .add(shares("Why operands were not predicted", "Cause", stats.parts("opc.unpredicted")))
        .add(donors(stats))
        .add(shares("Misses by their number of donors", "Donors", stats.parts("acs.donors.misses")))
        .add(shares("The same for partial hits", "Donors", stats.parts("acs.donors.partial")))
        .add(traces(stats))
        .add(shares("Why traces misspeculated", "Cause", stats.parts("tsma.misspeculations")))
        .add(shares("Recoveries", "Synchronisation", stats.parts("tsma.synchronisations")));
  }

  private static Table operands(Stats stats) {
    Table table =
        new Table("The operand prefetch cache")
            .column("Loads of", Table.Kind.TEXT)
            .column("Loads", Table.Kind.NUMBER)
            .column("Predicted", Table.Kind.SHARE, "of the loads")
            .column("Right", Table.Kind.SHARE, "of the predictions")
            .column("Mispredicted", Table.Kind.SHARE, "of the loads");
    BiConsumer<String, String> row =
        (words, prefix) -> {
          double reads = stats.count(prefix + "reads");
          double right = stats.count(prefix + "correct");
          double wrong = stats.count(prefix + "mispredicted");
          if (reads > 0) {
            table.row(
                List.of(
                    words, reads, (right + wrong) / reads, right / (right + wrong), wrong / reads));
          }
        };
    row.accept("all", "opc.");
    row.accept("static fields", "opc.static.");
    row.accept("instance fields", "opc.field.");
    row.accept("array elements", "opc.element.");
    return table;
  }

  private static Table donors(Stats stats) {
    Table table =
        new Table("Address correlation")
            .column("Data in", Table.Kind.TEXT, "partial: on its way to the L1")
            .column("Loads", Table.Kind.NUMBER)
            .column("Served by a donor", Table.Kind.NUMBER)
            .column("Share", Table.Kind.SHARE);
    for (String level : List.of("l1d", "partial", "l2u", "l3u", "memory")) {
      long served = stats.count("acs.served." + level);
      long loads = served + stats.count("acs.loads." + level);
      if (loads > 0) {
        table.row(List.of(level, loads, served, (double) served / loads));
      }
    }
    return withSpeedup(table, stats.all().get("acs.speedup"), "without donors");
  }

  private static Table traces(Stats stats) {
    Table table =
        new Table("Trace speculation")
            .column("Starts of traces", Table.Kind.TEXT)
            .column("Count", Table.Kind.NUMBER)
            .column("Share", Table.Kind.SHARE);
    long starts = stats.count("tsma.starts");
    BiConsumer<String, String> row =
        (words, counter) ->
            table.row(List.of(words, stats.count(counter), (double) stats.count(counter) / starts));
    if (starts > 0) {
      row.accept("skipped, by an equal instance", "tsma.launches.context");
      row.accept("skipped, by strides", "tsma.launches.stride");
      row.accept("executed: the other thread was busy", "tsma.unlaunched.busy");
      row.accept("executed: no prediction", "tsma.unlaunched.unpredicted");
    }
    return withSpeedup(table, stats.all().get("tsma.speedup"), "with one thread");
  }

  private static Table withSpeedup(Table table, @Nullable Number speedup, String baseline) {
    return speedup == null
        ? table
        : table.caption(
            "The machine is "
                + Words.decimal(speedup.doubleValue())
                + " times as fast as "
                + baseline
                + ".");
  }

  private static Table shares(String title, String heading, Map<String, Long> parts) {
    Table table =
        new Table(title)
            .column(heading, Table.Kind.TEXT)
            .column("Count", Table.Kind.NUMBER)
            .column("Share", Table.Kind.SHARE);
    double total = parts.values().stream().mapToLong(Long::longValue).sum();
    if (total > 0) {
      parts.forEach((part, count) -> table.row(List.of(Words.spaced(part), count, count / total)));
    }
    return table;
  }
}

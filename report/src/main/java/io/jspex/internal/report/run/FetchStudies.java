package io.jspex.internal.report.run;

import io.jspex.internal.report.page.Section;
import io.jspex.internal.report.page.Sentence;
import io.jspex.internal.report.page.Table;
import io.jspex.internal.report.page.Words;
import java.util.ArrayList;
import java.util.List;

/** The NRP cache, the ideal prefetcher and the superscalar front ends, within the fetch section. */
final class FetchStudies {
  private static final List<String> DESIGNS =
      List.of("basic", "extended", "prefetch", "interleaved");

  private FetchStudies() {}

  static void addFindings(Stats stats, Section findings, String id) {
    if (stats.has("nrp.nmad")) {
      Sentence finding = Sentence.finding(id);
      finding.say("Waiting for instructions added " + percent(stats, "nrp.nmad") + " to the time.");
      if (stats.has("nrp.rpi")) {
        finding.say(" The NRP cache gained " + percent(stats, "nrp.rpi"));
        finding.say(" of what twice the instruction cache would.");
      }
      findings.add(finding);
    }
    if (stats.has("ideal.bound")) {
      Sentence finding = Sentence.finding(id);
      finding.say("With hindsight, each block's own history predicts ");
      finding.say(percent(stats, "ideal.bound") + " of the blocks that follow it.");
      findings.add(finding);
    }
  }

  static void addTo(Section section, Stats stats) {
    if (stats.has("nrp.stall_cycles")) {
      addNrp(section, stats);
    }
    if (stats.has("ideal.requests")) {
      addIdeal(section, stats);
    }
    if (stats.has("superscalar.instructions")) {
      addSuperscalar(section, stats);
    }
  }

  private static void addNrp(Section section, Stats stats) {
    Shares.addFamily(section, "Where blocks were found", "blocks", stats, "nrp.references");
    Shares.addFamily(section, "What the core waited for", "cycles", stats, "nrp.stall_cycles");
    Table prefetches = new Table("Prefetches into the buffer");
    List<Object> cells = new ArrayList<>();
    for (String outcome :
        List.of("issued", "useful", "late", "useless", "resident", "aborted", "unfinished")) {
      prefetches.column(Words.capitalised(outcome), Table.Kind.NUMBER);
      cells.add(stats.count("nrp.prefetches." + outcome));
    }
    prefetches.column("Accuracy", Table.Kind.SHARE, "useful and late, over those that arrived");
    cells.add(figure(stats, "nrp.accuracy"));
    prefetches.row(cells);
    Table schemes =
        new Table("Schemes on this stream")
            .column("Scheme", Table.Kind.TEXT)
            .column("Stall cycles", Table.Kind.NUMBER)
            .column("NMAD", Table.Kind.SHARE, "stall cycles over the cycles with a perfect cache")
            .column("Traffic", Table.Kind.NUMBER, "misses and prefetched blocks that arrived");
    for (String twin : List.of("", "hp", "hp_doubled", "hpb")) {
      String prefix = twin.isEmpty() ? "nrp." : "nrp.twins." + twin + ".";
      if (stats.has(prefix + "traffic")) {
        schemes.row(
            List.of(
                twin.isEmpty() ? "this machine" : Words.spaced(twin),
                stats.count(prefix + "stall_cycles"),
                figure(stats, prefix + "nmad"),
                stats.count(prefix + "traffic")));
      }
    }
    if (stats.has("nrp.twins.hp.traffic")) {
      schemes.caption("RPI is " + percent(stats, "nrp.rpi") + ",");
      schemes.caption("and MTr is " + percent(stats, "nrp.traffic_removed") + ".");
    }
    section.add(prefetches).add(schemes);
  }

  private static void addIdeal(Section section, Stats stats) {
    Table stream = schemeTable("Predicting the stream of blocks");
    stream.caption(
        "The stream has %s entries, of %s blocks. The ideal prefetcher has hindsight: its share of"
                .formatted(
                    Words.grouped(stats.count("ideal.stream_length")),
                    Words.grouped(stats.count("ideal.distinct_blocks")))
            + " hits after a history that no other block shares is "
            + percent(stats, "ideal.alone_share")
            + ".");
    if (stats.count("ideal.beyond_limit") > 0) {
      stream.caption(
          Words.grouped(stats.count("ideal.beyond_limit")) + " more lay beyond ideal.limit.");
    }
    stream.row(scheme(stats, "ideal", "ideal.", "bound"));
    for (String name : List.of("threaded", "sequential")) {
      stream.row(scheme(stats, name, "ideal." + name + ".", "accuracy"));
    }
    Table caches = schemeTable("Sequential prefetching into that cache");
    caches.column("Misses", Table.Kind.NUMBER);
    caches.caption("Here a hit is any use before eviction, so the bound does not apply.");
    for (String name : List.of("always", "on_miss", "tagged")) {
      String prefix = "ideal." + name + ".";
      if (stats.has(prefix + "misses")) {
        List<Object> cells = scheme(stats, Words.spaced(name), prefix, "accuracy");
        cells.add(stats.count(prefix + "misses"));
        caches.row(cells);
      }
    }
    section.add(stream).add(caches);
  }

  private static Table schemeTable(String title) {
    return new Table(title)
        .column("Prefetcher", Table.Kind.TEXT)
        .column("Requests", Table.Kind.NUMBER)
        .column("Hits", Table.Kind.NUMBER)
        .column("Accuracy", Table.Kind.SHARE);
  }

  private static List<Object> scheme(Stats stats, String name, String prefix, String ratio) {
    return new ArrayList<>(
        List.of(
            name,
            stats.count(prefix + "requests"),
            stats.count(prefix + "hits"),
            figure(stats, prefix + ratio)));
  }

  private static void addSuperscalar(Section section, Stats stats) {
    Table rates =
        new Table("Superscalar front ends")
            .caption("The share of branches is " + percent(stats, "superscalar.branch_share") + ".")
            .column("Front end", Table.Kind.TEXT)
            .column("Simulated", Table.Kind.NUMBER, "instructions fetched in a cycle")
            .column("Formula", Table.Kind.NUMBER, "the same by the published formula")
            .column("Formula's error", Table.Kind.CHANGE)
            .column("Miss rate", Table.Kind.SHARE, "of the lines read")
            .column("Miss cycles", Table.Kind.NUMBER)
            .column("Misprediction cycles", Table.Kind.NUMBER);
    Table deliveries = new Table("Cycles by the instructions that they delivered");
    deliveries.column("Instructions", Table.Kind.NUMBER);
    for (String design : DESIGNS) {
      List<Object> cells = new ArrayList<>(List.of(design));
      for (String name : List.of("rate", "formula_rate", "formula_error", "miss_rate")) {
        cells.add(figure(stats, "superscalar." + design + "." + name));
      }
      cells.add(stats.count("superscalar." + design + ".stall_cycles.misses"));
      cells.add(stats.count("superscalar." + design + ".stall_cycles.mispredictions"));
      rates.row(cells);
      deliveries.column(Words.capitalised(design), Table.Kind.NUMBER);
    }
    for (int count = 0; stats.has("superscalar.basic.delivered." + count); count++) {
      List<Object> cells = new ArrayList<>(List.of(count));
      for (String design : DESIGNS) {
        cells.add(stats.count("superscalar." + design + ".delivered." + count));
      }
      deliveries.row(cells);
    }
    section.add(rates).add(deliveries);
  }

  private static Number figure(Stats stats, String name) {
    return stats.all().getOrDefault(name, Double.NaN);
  }

  private static String percent(Stats stats, String name) {
    if (!stats.has(name)) {
      return "undefined";
    }
    double share = figure(stats, name).doubleValue();
    return (share < 0 ? "-" : "") + Words.percent(Math.abs(share));
  }
}

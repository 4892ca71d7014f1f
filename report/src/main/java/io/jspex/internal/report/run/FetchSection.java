package io.jspex.internal.report.run;

import io.jspex.internal.report.page.Section;
import io.jspex.internal.report.page.Sentence;
import io.jspex.internal.report.page.Table;
import io.jspex.internal.report.page.Words;
import java.util.ArrayList;
import java.util.List;

/** Instruction fetch: what its misses cost, what its prefetches gained, and the studies of it. */
final class FetchSection {
  private static final String ID = "fetch";
  private static final List<String> OUTCOMES =
      List.of("issued", "useful", "late", "useless", "resident", "gains");

  private FetchSection() {}

  static void addFinding(Stats stats, Section findings) {
    FetchStudies.addFindings(stats, findings, ID);
    if (!stats.has("fetch.miss_cycles")) {
      return;
    }
    Sentence finding = Sentence.finding(ID);
    finding.say(
        "Waiting for instructions took "
            + Words.counted(stats.count("fetch.miss_cycles"), "cycle", "cycles"));
    finding.say(", in " + Words.grouped(stats.count("l1i.misses.instr")) + " full misses and ");
    finding.say(
        Words.grouped(stats.count("fetch.partial_misses")) + " waits for a line on its way.");
    if (stats.count("fetch.misses_without_prefetch") != stats.count("l1i.misses.instr")) {
      finding.say(
          " Without prefetching there would be "
              + Words.grouped(stats.count("fetch.misses_without_prefetch"))
              + " misses.");
    }
    findings.add(finding);
  }

  static Section of(Stats stats) {
    Section section = new Section(ID, "Instruction fetch");
    Shares.addFamily(section, "What the core waited for", "cycles", stats, "fetch.miss_cycles");
    Shares.addFamily(
        section, "What came before a full miss", "misses", stats, "fetch.misses_after");
    Table table = new Table("Instruction prefetches").column("Kind", Table.Kind.TEXT);
    for (String outcome : OUTCOMES) {
      table.column(
          Words.capitalised(outcome),
          Table.Kind.NUMBER,
          Glossary.meaning("*.prefetches." + outcome));
    }
    table.column("Accuracy", Table.Kind.SHARE, "useful and late, over issued");
    for (String kind : List.of("next_line", "target")) {
      String prefix = "fetch.prefetches." + kind + ".";
      List<Object> cells = new ArrayList<>(List.of(Words.spaced(kind)));
      OUTCOMES.forEach(outcome -> cells.add(stats.count(prefix + outcome)));
      cells.add(stats.all().getOrDefault(prefix + "accuracy", Double.NaN));
      if (stats.count(prefix + "issued") > 0) {
        table.row(cells);
      }
    }
    FetchStudies.addTo(section.add(table), stats);
    return section;
  }
}

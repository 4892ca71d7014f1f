package io.jspex.internal.report.run;

import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.report.page.Section;
import io.jspex.internal.report.page.Sentence;
import io.jspex.internal.report.page.Words;
import java.util.Comparator;

/** What prefetches did to their own core and to the others. */
final class HarmSection {
  private static final String ID = "harm";

  private HarmSection() {}

  static void addFinding(RunResult result, Stats stats, Section findings) {
    long harmful = stats.count("harm.harmful");
    if (harmful == 0) {
      return;
    }
    Sentence finding = Sentence.finding(ID);
    finding.say(Words.percent((double) harmful / stats.count("harm.cases")));
    finding.say(
        " of the prefetches took a line, or the right to write it, from a core that needed it.");
    result.sites().stream()
        .max(Comparator.comparingLong(HarmSection::harmOf))
        .filter(site -> harmOf(site) > 0)
        .ifPresent(
            site ->
                finding
                    .say(" The line that started most of those is ")
                    .name(site.file() + ":" + site.line())
                    .say(", with " + Words.grouped(harmOf(site)) + "."));
    findings.add(finding);
  }

  private static long harmOf(RunResult.Site site) {
    return site.stats().getOrDefault("harm.harmful", 0).longValue();
  }

  static Section of(Stats stats) {
    Section section = new Section(ID, "Harm of prefetches");
    Shares.addFamily(section, "By their data", "prefetches", stats, "harm.data");
    Shares.addFamily(section, "By their coherence requests", "prefetches", stats, "harm.address");
    Shares.addFamily(
        section,
        "The state that a harmful one found elsewhere",
        "prefetches",
        stats,
        "harm.harmful");
    return section;
  }
}

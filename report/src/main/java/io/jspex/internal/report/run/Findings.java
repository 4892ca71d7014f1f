package io.jspex.internal.report.run;

import static io.jspex.internal.report.page.Words.counted;
import static io.jspex.internal.report.page.Words.grouped;

import io.jspex.internal.hwmodel.result.Json;
import io.jspex.internal.hwmodel.result.Limits;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.report.page.Picture;
import io.jspex.internal.report.page.Section;
import io.jspex.internal.report.page.Sentence;
import io.jspex.internal.report.page.Words;
import java.util.ArrayList;
import java.util.List;

/** The top of the page: reasons for doubt, the main figures, and what they show. */
public final class Findings {
  private Findings() {}

  static Section section(RunResult result, Stats stats, HotLines lines, int rowLimit) {
    Section section = new Section("findings", "Findings");
    List<String> doubts = doubts(result);
    for (String doubt : doubts.subList(0, Math.min(rowLimit, doubts.size()))) {
      section.add(Sentence.warning(doubt));
    }
    if (wasMeasured(stats)) {
      section.add(headline(stats, result.isEstimate()));
      Limits limits = Limits.of(result);
      if (limits != null) {
        new LimitsFindings(limits, stats, lines, section).addAll();
      }
      VariantSection.addFinding(result, section);
      new SpeculationFindings(result, stats, lines, section).addAll();
      LoopSection.addFinding(result, section);
      new MemoryFindings(result, stats, lines, section).addAll();
      HarmSection.addFinding(result, stats, section);
      WrongPathSection.addFindings(result, stats, section);
      FetchSection.addFinding(stats, section);
    }
    if (stats.count("verify.loads") > 0 && stats.count("verify.failures") == 0) {
      String loads = counted(stats.count("verify.loads"), "load", "loads");
      section.add(Sentence.finding("").say("Verification passed, on " + loads + "."));
    }
    return section;
  }

  /** What a reader must know before trusting the run's figures. */
  public static List<String> doubts(RunResult result) {
    Stats stats = new Stats(result.stats());
    List<String> doubts = new ArrayList<>();
    if (stats.count("verify.failures") > 0) {
      doubts.add(
          "Verification FAILED on "
              + grouped(stats.count("verify.failures"))
              + " of "
              + counted(stats.count("verify.loads"), "load", "loads")
              + ". Do not use these figures.");
    }
    if (!wasMeasured(stats)) {
      doubts.add("Nothing was measured.");
    }
    for (String note : result.notes()) {
      doubts.add("Note: " + Words.clipped(note) + ".");
    }
    if (stats.has("stall_cycles")
        && stats.count("cycles") < stats.count("instructions") + stats.count("stall_cycles")) {
      doubts.add(
          "Several cores ran. Locks and joins take no time on this machine, so its cycles are no"
              + " measure of speed-up, and sharing may be overstated.");
    }
    if (stats.count("aborts.emulation") > 0) {
      String aborts = counted(stats.count("aborts.emulation"), "abort", "aborts");
      doubts.add(aborts + " came from the emulator, not from the modelled hardware.");
    }
    Limits limits = Limits.of(result);
    if (limits != null && !limits.doubt().isEmpty()) {
      doubts.add(Words.capitalised(limits.doubt()) + ".");
    }
    if (!result.skipped().isEmpty()) {
      RunResult.Skipped first = result.skipped().get(0);
      doubts.add(
          counted(result.skipped().size(), "class or method was", "classes or methods were")
              + " not modelled as usual. "
              + (result.skipped().size() > 1 ? "The first is " : "It is ")
              + Words.clipped(
                  first.className()
                      + (first.method().isEmpty() ? "" : "." + first.method())
                      + ": "
                      + first.reason())
              + ".");
    }
    return doubts;
  }

  private static boolean wasMeasured(Stats stats) {
    return stats.count("cycles") + stats.count("instructions") + stats.count("accesses") > 0;
  }

  private static Picture headline(Stats stats, boolean estimated) {
    List<String> counters = new ArrayList<>(List.of("cycles", "instructions", "accesses"));
    for (String unit : stats.units()) {
      counters.addAll(List.of(unit + ".committed", unit + ".aborted"));
    }
    List<Object> figures = new ArrayList<>();
    for (String counter : counters) {
      if (stats.has(counter)) {
        String label = counter.replace("tx.", "transactions.").replace('.', ' ');
        figures.add(
            Json.object(
                "label", estimated ? label + ", estimated" : label,
                "value", stats.count(counter),
                "help", Glossary.meaning(counter)));
      }
    }
    return new Picture("figures", Json.object("figures", figures));
  }
}

package io.jspex.internal.report.run;

import static io.jspex.internal.report.page.Words.counted;
import static io.jspex.internal.report.page.Words.grouped;
import static io.jspex.internal.report.page.Words.percent;
import static io.jspex.internal.report.page.Words.spaced;

import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.report.page.Section;
import io.jspex.internal.report.page.Sentence;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Says where the cores' time went, and why work was thrown away. */
final class SpeculationFindings {
  private final RunResult result;
  private final Stats stats;
  private final HotLines lines;
  private final Section section;

  SpeculationFindings(RunResult result, Stats stats, HotLines lines, Section section) {
    this.result = result;
    this.stats = stats;
    this.lines = lines;
    this.section = section;
  }

  void addAll() {
    addCoreTime();
    addCostliestLocation();
    addAbortRates();
    addAtLine("tasks.irrevocable", "task ran", "tasks ran", " alone, without speculation.");
    addAtLine(
        "iterations.irrevocable",
        "iteration ran",
        "iterations ran",
        " alone, without speculation.");
    addAtLine("tx.irrevocable", "transaction ran", "transactions ran", " under the fallback lock.");
    addAtLine("tx.elision_failed", "elided section", "elided sections", " took the real lock.");
    String ofAll = ", out of " + grouped(stats.count("locks.acquired")) + ".";
    addAtLine("locks.contended", "lock acquisition waited", "lock acquisitions waited", ofAll);
  }

  private void addCoreTime() {
    long all = stats.count("core_cycles");
    if (all == 0 || !stats.has("core_cycles.committed")) {
      return;
    }
    Sentence finding = Sentence.finding("cycles").say("The cores spent ");
    finding.say(
        percent(stats.count("core_cycles.committed"), all)
            + " of their time on work that was kept");
    if (stats.count("core_cycles.aborted") > 0) {
      finding.say(
          ", and "
              + percent(stats.count("core_cycles.aborted"), all)
              + " on work that was thrown away");
    }
    finding.say(".");
    if (stats.count("core_cycles.spill") > 0) {
      finding.say(
          " Spilling tasks to memory took " + percent(stats.count("core_cycles.spill"), all) + ".");
    }
    Leader stall = Leader.of(stats.parts("stalls"));
    if (stall != null) {
      String meaning = Glossary.meaning("stalls." + stall.name());
      finding.say(" They were stalled for " + percent(stats.sum("stalls"), all));
      finding.say(stall.tied() ? "; one main reason is \"" : "; the main reason is \"");
      finding.say(meaning.isEmpty() ? spaced(stall.name()) : meaning);
      finding.say("\" (" + percent(stall.count(), all) + " of their time).");
    }
    section.add(finding);
  }

  /** Speaks of cycles only where the machine charged cycles to locations. */
  private void addCostliestLocation() {
    Map<String, Long> cycles = new LinkedHashMap<>();
    List<RunResult.Row> aborts = result.tables().getOrDefault("aborts", List.of());
    for (RunResult.Row row : aborts) {
      String location = row.labels().getOrDefault("location", "").toString();
      long wasted = new Stats(row.stats()).count("core_cycles.aborted");
      cycles.put(location, cycles.getOrDefault(location, 0L) + wasted);
    }
    if (aborts.isEmpty()) {
      for (RunResult.Sharing row : result.sharing()) {
        cycles.put(row.location(), cycles.getOrDefault(row.location(), 0L) + row.abortedCycles());
      }
    }
    cycles.remove("");
    Leader costliest = Leader.of(cycles);
    if (costliest != null) {
      section.add(
          Sentence.finding(aborts.isEmpty() ? "sharing" : RowTables.idOf("aborts"))
              .say("The field or array that wasted the most cycles is ")
              .name(costliest.name())
              .say(
                  ": aborts over it account for "
                      + costliest.outOf(stats.count("core_cycles.aborted")))
              .say(
                  " of the "
                      + grouped(stats.count("core_cycles.aborted"))
                      + " core cycles thrown away."));
    }
  }

  private void addAbortRates() {
    for (String unit : stats.units()) {
      long aborted = stats.count(unit + ".aborted");
      long committed = stats.count(unit + ".committed");
      String noun = unit.equals("tx") ? "transactions" : spaced(unit);
      Sentence finding = Sentence.finding(aborted > 0 ? "cycles" : "");
      finding.say(
          "Of " + counted(aborted + committed, "attempt", "attempts") + " to run " + noun + ", ");
      finding.say(
          aborted == 0
              ? "none"
              : grouped(aborted) + " (" + percent(aborted, aborted + committed) + ")");
      finding.say(" aborted.");
      Leader cause = Leader.of(stats.parts("aborts"));
      // The causes are not kept apart by unit.
      if (cause != null && stats.sum("aborts") == aborted) {
        finding.say(" The commonest cause, with " + cause.outOf(aborted) + ", is ");
        finding.say(spaced(cause.name()) + Glossary.aside("aborts." + cause.name()) + ".");
      }
      section.add(finding);
    }
  }

  private void addAtLine(String counter, String one, String many, String rest) {
    long count = stats.count(counter);
    if (count == 0) {
      return;
    }
    Leader line = lines.leader(counter);
    Sentence finding = Sentence.finding(line == null ? "" : "lines");
    finding.say(counted(count, one, many) + rest);
    if (line != null) {
      finding.say(" The line with the most is ").name(line.name());
      finding.say(", with " + line.outOf(count) + ".");
    }
    section.add(finding);
  }
}

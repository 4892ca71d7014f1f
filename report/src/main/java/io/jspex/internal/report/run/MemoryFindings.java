package io.jspex.internal.report.run;

import static io.jspex.internal.report.page.Words.counted;
import static io.jspex.internal.report.page.Words.grouped;
import static io.jspex.internal.report.page.Words.percent;

import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.report.page.Section;
import io.jspex.internal.report.page.Sentence;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Says what is shared, what misses and what mispredicts. */
final class MemoryFindings {
  private final RunResult result;
  private final Stats stats;
  private final HotLines lines;
  private final Section section;

  MemoryFindings(RunResult result, Stats stats, HotLines lines, Section section) {
    this.result = result;
    this.stats = stats;
    this.lines = lines;
    this.section = section;
  }

  void addAll() {
    addSharing();
    addStalls();
    addMisses();
    addPrefetches();
    addBranches();
  }

  private void addSharing() {
    RunResult.Sharing worst = null;
    boolean tied = false;
    long all = 0;
    for (RunResult.Sharing row : result.sharing()) {
      all += row.count();
      if (worst == null || row.count() > worst.count()) {
        worst = row;
        tied = false;
      } else if (row.count() == worst.count()) {
        tied = true;
      }
    }
    if (worst == null || all == 0) {
      return;
    }
    boolean aborts = SharingSection.countsAborts(stats);
    Sentence finding = Sentence.finding("sharing");
    finding.say("The most frequent " + (aborts ? "conflict" : "invalidation"));
    finding.say(tied ? ", in a tie, is " : " is ");
    finding.say(
        worst.kind().equals("signature")
            ? "a false signature match"
            : worst.kind().replace('-', ' '));
    finding.say(" on ").name(worst.location()).say(", where ").name(worst.cause());
    finding.say(aborts ? " aborts " : " takes the cache line from ").name(worst.victim());
    finding.say(": " + grouped(worst.count()) + " of " + grouped(all));
    finding.say(" (" + percent(worst.count(), all) + ").");
    if (worst.kind().equals("false-sharing")) {
      finding.say(" The two use different bytes of one cache line.");
    }
    section.add(finding);
  }

  private void addStalls() {
    long stalls = stats.count("stall_cycles");
    long instructions = stats.count("instructions");
    if (stalls > 0 && instructions > 0) {
      Sentence finding = Sentence.finding("cycles");
      finding.say(
          "Waiting for caches, mispredictions and allocation took "
              + counted(stalls, "cycle", "cycles"));
      finding.say(", " + percent(stalls, stalls + instructions) + " of the cores' busy time.");
      section.add(
          withLeader(finding, "line that waits longest", lines.leader("stall_cycles"), stalls));
    }
  }

  private void addMisses() {
    String cache = stats.firstDataCache();
    long accesses = stats.sum(cache + ".accesses");
    long misses = stats.sum(cache + ".misses");
    if (accesses == 0) {
      return;
    }
    Sentence finding = Sentence.finding("memory").say("The first-level cache, ").name(cache);
    finding.say(
        ", missed on " + grouped(misses) + " of " + counted(accesses, "request", "requests"));
    finding.say(" (" + percent(misses, accesses) + ").");
    withLeader(finding, "line with the most misses", lines.leader(cache + ".misses"), misses);
    Map<String, Long> byField = new LinkedHashMap<>();
    for (RunResult.Row row : result.tables().getOrDefault("fields", List.of())) {
      byField.put(
          String.valueOf(row.labels().get("field")), new Stats(row.stats()).sum(cache + ".misses"));
    }
    withLeader(finding, "field or array with the most", Leader.of(byField), misses);
    Leader cause = Leader.of(stats.parts(cache + ".miss_causes"));
    if (cause != null) {
      finding.say(" The commonest kind of miss, with " + cause.outOf(misses) + ", is ");
      finding.say(cause.name() + Glossary.aside(cache + ".miss_causes." + cause.name()) + ".");
    }
    section.add(finding);
  }

  private void addPrefetches() {
    for (String cache : stats.ownersOf("prefetches")) {
      long issued = stats.count(cache + ".prefetches.issued");
      if (issued > 0) {
        Sentence finding = Sentence.finding("memory");
        finding.say("Of " + counted(issued, "line", "lines") + " prefetched into ").name(cache);
        finding.say(", " + percent(stats.count(cache + ".prefetches.useful"), issued));
        finding.say(" arrived in time and were used, and ");
        finding.say(percent(stats.count(cache + ".prefetches.late"), issued) + " arrived late.");
        section.add(finding);
      }
    }
  }

  private void addBranches() {
    long wrong = stats.count("branches.mispredicted");
    long branches = stats.count("branches");
    if (wrong > 0 && branches > 0) {
      Leader line = lines.leader("branches.mispredicted");
      Sentence finding = Sentence.finding(line == null ? "" : "lines");
      finding.say(
          "The predictor was wrong on "
              + grouped(wrong)
              + " of "
              + counted(branches, "branch", "branches"));
      finding.say(" (" + percent(wrong, branches) + ").");
      section.add(withLeader(finding, "line with the most", line, wrong));
    }
  }

  private static Sentence withLeader(
      Sentence finding, String what, @Nullable Leader leader, long whole) {
    if (leader != null) {
      finding.say(" The " + what + " is ").name(leader.name());
      finding.say(", with " + leader.outOf(whole) + ".");
    }
    return finding;
  }
}

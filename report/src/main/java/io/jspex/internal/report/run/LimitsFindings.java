package io.jspex.internal.report.run;

import static io.jspex.internal.hwmodel.result.Limits.times;
import static io.jspex.internal.report.page.Words.capitalised;
import static io.jspex.internal.report.page.Words.counted;
import static io.jspex.internal.report.page.Words.grouped;
import static io.jspex.internal.report.page.Words.percent;

import io.jspex.internal.hwmodel.result.Limits;
import io.jspex.internal.report.page.Section;
import io.jspex.internal.report.page.Sentence;
import java.util.Map;
import java.util.SortedMap;

/** Says whether more cores could help, and what stands in their way. */
final class LimitsFindings {
  private final Limits limits;
  private final Stats stats;
  private final HotLines lines;
  private final Section section;

  LimitsFindings(Limits limits, Stats stats, HotLines lines, Section section) {
    this.limits = limits;
    this.stats = stats;
    this.lines = lines;
    this.section = section;
  }

  void addAll() {
    section.add(Sentence.finding(LimitsSection.ID).say(capitalised(limits.verdict()) + "."));
    if (limits.hasTasks()) {
      addWindow();
      addCriticalPath();
    }
  }

  private void addWindow() {
    double half = limits.parallelism("unbounded") / 2;
    SortedMap<Integer, Double> windows = limits.windows();
    if (half <= 1 || windows.isEmpty()) {
      return;
    }
    Sentence finding = Sentence.finding(LimitsSection.ID);
    for (Map.Entry<Integer, Double> window : windows.entrySet()) {
      if (window.getValue() >= half) {
        finding.say("The smallest window tried that keeps half of the " + times(2 * half));
        finding.say(" has " + grouped(window.getKey()) + " tasks, and allows ");
        section.add(finding.say(times(window.getValue()) + "."));
        return;
      }
    }
    finding.say("Independent tasks lie far apart: even a window of " + grouped(windows.lastKey()));
    finding.say(" tasks allows only " + times(limits.parallelism("window_" + windows.lastKey())));
    section.add(finding.say("."));
  }

  private void addCriticalPath() {
    long path = stats.count("critical_path");
    Leader line = lines.leader(Limits.DATA);
    Sentence finding = Sentence.finding(line == null ? LimitsSection.ID : "lines");
    finding.say("The critical path has " + counted(path, "instruction", "instructions"));
    finding.say(" and " + counted(stats.count("tasks.critical"), "task", "tasks") + ".");
    if (line != null && 2 * line.count() > path) {
      finding.say(" Most of it, " + percent(line.count(), path) + ", is tasks that wait for");
      finding.say(" what they read at ").name(line.name());
      section.add(finding.say(". Without that dependence, another path may be nearly as long."));
      return;
    }
    Leader part = Leader.of(stats.parts("critical_path"));
    if (part != null) {
      finding.say(part.tied() ? " One of its largest parts, " : " Its largest part, ");
      finding.say(percent(part.count(), path) + ", is ");
      finding.say(Glossary.meaning("critical_path." + part.name()) + ".");
    }
    if (line != null) {
      finding.say(" No line's loads account for more than the " + percent(line.count(), path));
      finding.say(" of ").name(line.name()).say(".");
    }
    section.add(finding);
  }
}

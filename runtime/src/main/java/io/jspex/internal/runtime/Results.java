package io.jspex.internal.runtime;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.stats.SharingLog;
import io.jspex.internal.runtime.bridge.JspexHooks;
import io.jspex.internal.runtime.code.CodeRegistry;
import io.jspex.internal.runtime.code.Site;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Turns counters and site ids into a result that names source lines, in a repeatable order. */
public final class Results {
  private record Line(String className, String method, String file, int line) {}

  private record Pair(String kind, String location, String victim, String cause) {}

  private Results() {}

  /** A speculating machine's own notes, and one if the program has prefetched. */
  public static List<String> withIgnoredCalls(List<String> notes) {
    List<String> all = new ArrayList<>(notes);
    if (JspexHooks.ignoredPrefetch) {
      all.add("the program's Prefetch calls were ignored, as on any machine that speculates");
    }
    return all;
  }

  public static RunResult gather(
      Chip chip, CodeRegistry code, Map<String, Object> answers, Map<String, Object> host) {
    Map<String, Number> stats = chip.counters.snapshot();
    long cycles = stats.getOrDefault("cycles", 0).longValue();
    return new RunResult(
        chip.settings.effective(),
        stats,
        answers,
        sites(chip.counters, code),
        sharing(chip.sharing, code),
        code.skipped(),
        host,
        Map.of(),
        List.of(),
        chip.counters.buckets(),
        chip.timeline.snapshot(cycles, code::sourceLine));
  }

  private static List<RunResult.Site> sites(Counters counters, CodeRegistry code) {
    Map<Line, Map<String, Number>> lines =
        new TreeMap<>(
            Comparator.comparing(Line::className)
                .thenComparingInt(Line::line)
                .thenComparing(Line::method));
    counters
        .bySite()
        .forEach(
            (id, counts) -> {
              Site site = code.site(id);
              Line line =
                  new Line(site.owner.javaName(), site.method, site.owner.sourceFile(), site.line);
              Map<String, Number> sums = lines.computeIfAbsent(line, unused -> new TreeMap<>());
              counts.forEach(
                  (name, count) ->
                      sums.merge(name, count, (a, b) -> a.longValue() + b.longValue()));
            });
    List<RunResult.Site> sites = new ArrayList<>();
    lines.forEach(
        (line, stats) ->
            sites.add(
                new RunResult.Site(
                    line.className(), line.method(), line.file(), line.line(), stats)));
    return sites;
  }

  private static List<RunResult.Sharing> sharing(SharingLog log, CodeRegistry code) {
    Map<Pair, Long> cycles = byLines(log.abortedCycles(), code);
    List<RunResult.Sharing> rows = new ArrayList<>();
    byLines(log.counts(), code)
        .forEach(
            (pair, count) ->
                rows.add(
                    new RunResult.Sharing(
                        pair.kind(),
                        count,
                        pair.location(),
                        pair.victim(),
                        pair.cause(),
                        cycles.getOrDefault(pair, 0L))));
    rows.sort(RunResult.Sharing.WORST_FIRST);
    return rows;
  }

  private static Map<Pair, Long> byLines(
      Map<SharingLog.Conflict, Long> bySites, CodeRegistry code) {
    Map<Pair, Long> pairs = new HashMap<>();
    bySites.forEach(
        (conflict, figure) ->
            pairs.merge(
                new Pair(
                    conflict.kind().label(),
                    conflict.location(),
                    code.sourceLine(conflict.victimSite()),
                    code.sourceLine(conflict.causeSite())),
                figure,
                Long::sum));
    return pairs;
  }
}

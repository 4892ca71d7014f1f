package io.jspex.internal.report.run;

import static io.jspex.internal.report.page.Words.grouped;

import io.jspex.internal.hwmodel.result.Json;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.result.TimelineJson;
import io.jspex.internal.hwmodel.stats.TimelineData;
import io.jspex.internal.report.page.Picture;
import io.jspex.internal.report.page.Section;
import io.jspex.internal.report.page.Sentence;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The run over time: the cores of a simulation, or the intervals of an observation. */
final class TimelineSection {
  private static final int MOST_INTERVALS = 1024;

  private TimelineSection() {}

  static Section of(RunResult result) {
    Section section = new Section("timeline", "Timeline");
    TimelineData recorded = result.timeline();
    List<RunResult.Row> intervals = result.tables().getOrDefault("intervals", List.of());
    if (recorded != null) {
      TimelineData timeline = fitted(recorded);
      section.add(Sentence.note(resolution(timeline)));
      section.add(new Picture("timeline", TimelineJson.of(timeline)));
    } else if (intervals.size() > 1) {
      section.add(Sentence.note("Each step is one of the run's intervals of instructions."));
      section.add(phases(intervals, new Stats(result.stats()).firstDataCache()));
    }
    return section;
  }

  private static String resolution(TimelineData timeline) {
    TimelineData.Spans spans = timeline.spans();
    String text =
        "The whole run is shown as sums over intervals of "
            + grouped(timeline.interval())
            + " cycles. ";
    if (spans.from() == 0 && spans.until() == timeline.cycles()) {
      return text + "The cores' rows show every single attempt.";
    }
    if (spans.from() >= spans.until()) {
      return text + "No single attempts were kept; see the setting timeline.spans_from.";
    }
    return text
        + "Single attempts are a sample: they were kept from cycle "
        + grouped(spans.from())
        + " to "
        + grouped(spans.until())
        + " only. The setting timeline.spans_from moves that stretch.";
  }

  /** Merges intervals until the page can hold them. */
  private static TimelineData fitted(TimelineData timeline) {
    int factor = (timeline.intervals() + MOST_INTERVALS - 1) / MOST_INTERVALS;
    if (factor == 1) {
      return timeline;
    }
    Map<String, long[]> events = new LinkedHashMap<>();
    timeline.events().forEach((name, counts) -> events.put(name, merged(counts, factor)));
    return new TimelineData(
        timeline.cycles(),
        timeline.interval() * factor,
        timeline.cores(),
        timeline.coresPerLane(),
        merged(timeline.work(), factor),
        events,
        merged(timeline.queues(), factor),
        timeline.spans());
  }

  private static Map<String, List<long[]>> merged(Map<String, List<long[]>> named, int factor) {
    Map<String, List<long[]>> merged = new LinkedHashMap<>();
    named.forEach(
        (name, rows) -> merged.put(name, rows.stream().map(row -> merged(row, factor)).toList()));
    return merged;
  }

  private static long[] merged(long[] sums, int factor) {
    long[] merged = new long[(sums.length + factor - 1) / factor];
    for (int index = 0; index < sums.length; index++) {
      merged[index / factor] += sums[index];
    }
    return merged;
  }

  private static Picture phases(List<RunResult.Row> intervals, String cache) {
    List<Object> ratios = new ArrayList<>();
    addRatio(ratios, "Stall cycles per instruction", intervals, "stall_cycles", "instructions", 1);
    addRatio(
        ratios, cache + " miss rate, %", intervals, cache + ".misses", cache + ".accesses", 100);
    addRatio(
        ratios, "Branches mispredicted, %", intervals, "branches.mispredicted", "branches", 100);
    return new Picture("phases", Json.object("intervals", intervals.size(), "ratios", ratios));
  }

  private static void addRatio(
      List<Object> ratios,
      String label,
      List<RunResult.Row> intervals,
      String part,
      String whole,
      int scale) {
    long[] parts = new long[intervals.size()];
    long[] wholes = new long[intervals.size()];
    boolean any = false;
    for (int index = 0; index < parts.length; index++) {
      Stats stats = new Stats(intervals.get(index).stats());
      parts[index] = scale * countOrSum(stats, part);
      wholes[index] = countOrSum(stats, whole);
      any |= wholes[index] > 0;
    }
    if (any) {
      ratios.add(Json.object("label", label, "parts", parts, "wholes", wholes));
    }
  }

  private static long countOrSum(Stats stats, String name) {
    return stats.has(name) ? stats.count(name) : stats.sum(name);
  }
}

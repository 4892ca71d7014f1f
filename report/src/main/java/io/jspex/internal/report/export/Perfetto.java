package io.jspex.internal.report.export;

import io.jspex.internal.hwmodel.result.Json;
import io.jspex.internal.hwmodel.result.ResultFile;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.stats.TimelineData;
import io.jspex.internal.hwmodel.stats.TimelineData.Spans;
import io.jspex.internal.report.run.Findings;
import io.jspex.internal.report.run.Stats;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Chrome's trace format, as Perfetto reads it. One cycle is written as one microsecond. */
final class Perfetto {
  private static final int MACHINE = 1;
  private static final int CORES = 2;
  private static final int TILES = 3;

  private final List<Object> events = new ArrayList<>();

  private Perfetto() {}

  static boolean hasData(RunResult result) {
    return result.timeline() != null || !intervalsOf(result).isEmpty();
  }

  static Path write(Path folder, RunResult result) throws IOException {
    Perfetto trace = new Perfetto();
    String estimate = result.isEstimate() ? ", estimated from samples" : "";
    trace.nameProcess(MACHINE, "Whole machine (1 us is 1 cycle" + estimate + ")");
    TimelineData timeline = result.timeline();
    if (timeline != null) {
      trace.addSpans(timeline);
      trace.addSums(timeline);
    } else {
      trace.addIntervals(intervalsOf(result));
    }
    Object about = Json.object("notes", Findings.doubts(result));
    Object json = Json.object("traceEvents", trace.events, "otherData", about);
    return ResultFile.writeWhole(folder, "perfetto.json", out -> Json.write(json, out));
  }

  private static List<RunResult.Row> intervalsOf(RunResult result) {
    return result.tables().getOrDefault("intervals", List.of());
  }

  private void addSpans(TimelineData timeline) {
    Spans spans = timeline.spans();
    nameProcess(CORES, "Cores (kept for cycles " + spans.from() + " to " + spans.until() + ")");
    for (int core = 0; core < timeline.cores(); core++) {
      describe("thread_name", CORES, threadOf(core), Json.object("name", "core " + core));
      describe("thread_sort_index", CORES, threadOf(core), Json.object("sort_index", core));
    }
    List<long[]> rows = new ArrayList<>(spans.rows());
    rows.sort(Comparator.comparingLong(row -> row[Spans.START]));
    for (long[] row : rows) {
      String kind = spans.kinds().get((int) row[Spans.KIND]);
      String line = spans.names().get((int) row[Spans.NAME]);
      Map<String, Object> slice = event("X", (kind + " " + line).strip(), CORES);
      slice.put("cat", kind);
      slice.put("tid", threadOf(row[Spans.CORE]));
      slice.put("ts", row[Spans.START]);
      slice.put("dur", row[Spans.END] - row[Spans.START]);
    }
  }

  /** Perfetto takes thread 0 for the process, and a thread with a process's id for its main one. */
  private static long threadOf(long core) {
    return TILES + 1 + core;
  }

  private void addSums(TimelineData timeline) {
    timeline
        .work()
        .forEach((kind, lanes) -> addMeans(MACHINE, "cores: " + kind, timeline, lanes, 1));
    timeline
        .events()
        .forEach(
            (name, counts) ->
                addMeans(MACHINE, name + " per 1000 cycles", timeline, List.of(counts), 1000));
    if (!timeline.queues().isEmpty()) {
      nameProcess(TILES, "Queues of each tile");
    }
    timeline
        .queues()
        .forEach(
            (queue, tiles) -> {
              addMeans(MACHINE, queue + " slots", timeline, tiles, 1);
              for (int tile = 0; tile < tiles.size(); tile++) {
                addMeans(
                    TILES, queue + " slots, tile " + tile, timeline, List.of(tiles.get(tile)), 1);
              }
            });
  }

  private void addMeans(
      int process, String name, TimelineData timeline, List<long[]> rows, int scale) {
    for (int index = 0; index < timeline.intervals(); index++) {
      double sum = 0;
      for (long[] row : rows) {
        sum += (double) row[index];
      }
      count(
          process,
          name,
          index * timeline.interval(),
          scale * sum / (double) timeline.lengthOf(index));
    }
    count(process, name, timeline.cycles(), 0);
  }

  private void addIntervals(List<RunResult.Row> intervals) {
    Set<String> counters = new TreeSet<>();
    intervals.forEach(row -> counters.addAll(row.stats().keySet()));
    for (String counter : counters) {
      String name = counter + " in the interval";
      long time = 0;
      for (RunResult.Row row : intervals) {
        Stats stats = new Stats(row.stats());
        count(MACHINE, name, time, stats.count(counter));
        time += stats.count("cycles");
      }
      count(MACHINE, name, time, 0);
    }
  }

  private void count(int process, String name, long time, Number value) {
    event("C", name, process).putAll(Json.object("ts", time, "args", Json.object("value", value)));
  }

  private void nameProcess(int process, String name) {
    describe("process_name", process, process, Json.object("name", name));
  }

  private void describe(String what, int process, long thread, Map<String, Object> arguments) {
    event("M", what, process).putAll(Json.object("tid", thread, "args", arguments));
  }

  private Map<String, Object> event(String phase, String name, int process) {
    Map<String, Object> event = Json.object("ph", phase, "name", name, "pid", process);
    events.add(event);
    return event;
  }
}

package io.jspex.internal.report.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jspex.internal.hwmodel.result.Csv;
import io.jspex.internal.hwmodel.result.Json;
import io.jspex.internal.hwmodel.result.ResultFile;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.result.RunResult.Row;
import io.jspex.internal.hwmodel.stats.TimelineData;
import io.jspex.internal.report.run.Findings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Each part of a result as a CSV file in the folder {@code csv}, with no row left out. */
public final class CsvTables {
  private final Map<String, List<Row>> tables = new LinkedHashMap<>();

  private CsvTables() {}

  static List<Path> write(Path folder, RunResult result) throws IOException {
    CsvTables all = new CsvTables();
    all.addRecords(result);
    all.addPlaces(result);
    all.addTimeline(result);
    result.tables().forEach((name, rows) -> all.tables.put(all.unusedName(name), rows));
    List<Path> files = new ArrayList<>();
    Path csv = folder.resolve("csv");
    for (Map.Entry<String, List<Row>> table : all.tables.entrySet()) {
      String name = table.getKey() + ".csv";
      if (table.getValue().isEmpty()) {
        // An earlier run's file would pass for this one's.
        Files.deleteIfExists(csv.resolve(name));
      } else {
        files.add(writeLines(csv, name, lines(table.getValue())));
      }
    }
    return files;
  }

  /** Writes the lines of cells as one file. */
  public static Path writeLines(Path folder, String name, List<List<?>> lines) throws IOException {
    StringBuilder text = new StringBuilder();
    lines.forEach(line -> text.append(Csv.row(line)).append('\n'));
    return ResultFile.writeWhole(folder, name, out -> out.write(text.toString().getBytes(UTF_8)));
  }

  private void addRecords(RunResult result) {
    result.stats().forEach((name, value) -> add("stats", "counter", name, "value", value));
    result.machine().forEach((name, value) -> add("settings", "setting", name, "value", value));
    for (String optional :
        List.of("answer", "notes", "skipped", "histograms", "sharing", "sites", "timeline")) {
      tables.put(optional, new ArrayList<>());
    }
    result.answer().forEach((name, value) -> add("answer", "name", name, "value", value));
    Findings.doubts(result).forEach(doubt -> add("notes", "note", doubt));
    for (RunResult.Skipped row : result.skipped()) {
      add("skipped", "class", row.className(), "method", row.method(), "reason", row.reason());
    }
    result
        .histograms()
        .forEach(
            (name, buckets) ->
                buckets.forEach(
                    bucket ->
                        add(
                            "histograms",
                            "histogram",
                            name,
                            "from",
                            bucket.from(),
                            "to",
                            bucket.to(),
                            "count",
                            bucket.count())));
  }

  private void addPlaces(RunResult result) {
    for (RunResult.Site site : result.sites()) {
      Map<String, Object> labels = Json.object("class", site.className(), "method", site.method());
      labels.putAll(Json.object("file", site.file(), "line", site.line()));
      rowsOf("sites").add(new Row(labels, site.stats()));
    }
    for (RunResult.Sharing row : result.sharing()) {
      Map<String, Object> labels = Json.object("kind", row.kind(), "location", row.location());
      labels.putAll(
          Json.object("victim", row.victim(), "cause", row.cause(), "count", row.count()));
      long cycles = row.abortedCycles();
      rowsOf("sharing")
          .add(new Row(labels, cycles > 0 ? Map.of("aborted_cycles", cycles) : Map.of()));
    }
  }

  private void addTimeline(RunResult result) {
    TimelineData timeline = result.timeline();
    if (timeline != null) {
      String lane = timeline.coresPerLane() == 1 ? "core " : "cores from ";
      timeline
          .work()
          .forEach(
              (kind, lanes) ->
                  addSeries(timeline, "core_cycles." + kind, lanes, lane, timeline.coresPerLane()));
      timeline
          .queues()
          .forEach(
              (queue, tiles) -> addSeries(timeline, queue + ".slot_cycles", tiles, "tile ", 1));
      timeline.events().forEach((name, counts) -> addSums(timeline, name, "machine", counts));
    }
  }

  private void addSeries(
      TimelineData timeline, String counter, List<long[]> rows, String place, int step) {
    for (int row = 0; row < rows.size(); row++) {
      addSums(timeline, counter, place + row * step, rows.get(row));
    }
  }

  private void addSums(TimelineData timeline, String counter, String place, long[] sums) {
    for (int index = 0; index < sums.length; index++) {
      long start = index * timeline.interval();
      long end = start + timeline.lengthOf(index);
      add(
          "timeline",
          "counter",
          counter,
          "place",
          place,
          "start",
          start,
          "end",
          end,
          "value",
          sums[index]);
    }
  }

  private void add(String table, Object... columnsAndCells) {
    rowsOf(table).add(new Row(Json.object(columnsAndCells), Map.of()));
  }

  private List<Row> rowsOf(String table) {
    return tables.computeIfAbsent(table, unused -> new ArrayList<>());
  }

  /** A table's name comes from a file, and must not lead out of the folder. */
  private String unusedName(String table) {
    String name = table.replaceAll("[^A-Za-z0-9_]", "_");
    while (tables.containsKey(name)) {
      name += "_";
    }
    return name;
  }

  private static List<List<?>> lines(List<Row> rows) {
    Set<String> labels = new LinkedHashSet<>();
    Set<String> counters = new TreeSet<>();
    for (Row row : rows) {
      labels.addAll(row.labels().keySet());
      counters.addAll(row.stats().keySet());
    }
    List<String> header = new ArrayList<>(labels);
    header.addAll(counters);
    List<List<?>> lines = new ArrayList<>(List.of(header));
    for (Row row : rows) {
      List<Object> cells = new ArrayList<>();
      labels.forEach(label -> cells.add(row.labels().getOrDefault(label, "")));
      counters.forEach(counter -> cells.add(row.stats().getOrDefault(counter, 0)));
      lines.add(cells);
    }
    return lines;
  }
}

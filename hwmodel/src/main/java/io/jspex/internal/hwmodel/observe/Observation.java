package io.jspex.internal.hwmodel.observe;

import io.jspex.internal.hwmodel.observe.Symbols.Line;
import io.jspex.internal.hwmodel.result.ResultFile;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.result.RunResult.Row;
import io.jspex.internal.hwmodel.stats.Bucket;
import io.jspex.internal.hwmodel.stats.SharingLog;
import io.jspex.internal.hwmodel.wrongpath.WrongPaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The figures of a finished {@link ObservedMachine}, under their names and in a fixed order. */
public final class Observation {
  private static final Comparator<Line> LINE_ORDER =
      Comparator.comparing(Line::className)
          .thenComparingInt(Line::line)
          .thenComparing(Line::method)
          .thenComparing(Line::file);

  private static final int FEW_SAMPLES = 30;

  private final ObservedMachine machine;
  private final Symbols symbols;
  private final long scale;
  private final List<String> unknown;
  private final Set<String> distributions;

  /** What a {@link Panel} knows besides. */
  private record Additions(
      Map<String, Number> stats, Map<String, List<Row>> tables, List<String> notes) {}

  private final Additions additions;

  Observation(ObservedMachine machine) {
    this(machine, List.of(), new Additions(Map.of(), Map.of(), List.of()));
  }

  private Observation(ObservedMachine machine, List<String> unknown, Additions additions) {
    this.additions = additions;
    this.machine = machine;
    this.unknown = unknown;
    distributions = machine.counters.buckets().keySet();
    symbols = machine.symbols;
    scale = machine.window.scale();
  }

  /** Leaves out counters, and their parts, that the source of the references could not know. */
  public Observation without(List<String> counters) {
    return new Observation(machine, counters, additions);
  }

  /** With further figures and tables, which have been scaled already. */
  Observation with(Map<String, Number> stats, Map<String, List<Row>> tables, List<String> notes) {
    return new Observation(machine, unknown, new Additions(stats, tables, notes));
  }

  /** Writes the files that go beside {@code result.json}. */
  public void writeExtras(Path folder) throws IOException {
    if (machine.branches.tally != null) {
      ResultFile.writeText(folder, "branches.tsv", machine.branches.tally.render());
    }
    machine.parts.writeFiles(folder);
  }

  /** Completes the figures with what only their source knows. */
  public RunResult toResult(
      Map<String, Object> answer,
      List<RunResult.Skipped> skipped,
      Map<String, Object> host,
      List<String> sourceNotes) {
    Map<Line, Map<String, Long>> lines = new TreeMap<>(LINE_ORDER);
    Map<Line, Map<String, Long>> methods = new TreeMap<>(LINE_ORDER);
    List<Row> fields = new ArrayList<>();
    List<Row> allocations = new ArrayList<>();
    for (Map.Entry<Integer, Map<String, Long>> row : machine.counters.bySite().entrySet()) {
      Symbols.Symbol symbol = symbols.get(row.getKey());
      if (symbol instanceof Line line) {
        lines.put(line, row.getValue());
        Line method = new Line(line.className(), line.method(), line.file(), 0);
        Map<String, Long> sums = methods.computeIfAbsent(method, unused -> new TreeMap<>());
        row.getValue().forEach((name, count) -> sums.merge(name, count, Long::sum));
      } else if (symbol instanceof Symbols.Field field) {
        fields.add(new Row(Map.of("field", field.name()), scaled(row.getValue())));
      } else if (symbol instanceof Symbols.Allocation allocation) {
        Map<String, Object> labels = labelsOf(allocation.line());
        labels.put("line", allocation.line().line());
        labels.put("type", allocation.type());
        allocations.add(new Row(labels, scaled(row.getValue())));
      }
    }
    List<RunResult.Site> sites = new ArrayList<>();
    lines.forEach(
        (line, counts) ->
            sites.add(
                new RunResult.Site(
                    line.className(), line.method(), line.file(), line.line(), scaled(counts))));
    List<Row> methodRows = new ArrayList<>();
    methods.forEach((method, counts) -> methodRows.add(new Row(labelsOf(method), scaled(counts))));
    Map<String, List<Row>> tables = new LinkedHashMap<>();
    tables.put("methods", methodRows);
    tables.put("fields", sorted(fields));
    tables.put("allocations", sorted(allocations));
    tables.put("regions", regions());
    tables.put("intervals", intervals());
    tables.putAll(machine.parts.tables);
    additions
        .tables()
        .forEach(
            (name, rows) ->
                tables.put(
                    name,
                    rows.stream().map(row -> new Row(row.labels(), known(row.stats()))).toList()));
    List<String> notes = notes();
    notes.addAll(sourceNotes);
    return new RunResult(
        machine.settings.effective(),
        stats(),
        answer,
        sites,
        sharing(),
        skipped,
        host,
        tables,
        notes,
        histograms(),
        null);
  }

  private Map<String, List<Bucket>> histograms() {
    Map<String, List<Bucket>> histograms = machine.counters.buckets();
    histograms.keySet().removeIf(this::isUnknown);
    histograms.replaceAll(
        (name, buckets) ->
            buckets.stream()
                .map(bucket -> new Bucket(bucket.from(), bucket.to(), bucket.count() * scale))
                .toList());
    return histograms;
  }

  Map<String, Number> stats() {
    Map<String, Number> stats = scaled(machine.counters.snapshot());
    stats.putAll(machine.parts.figures);
    stats.putAll(known(additions.stats()));
    if (machine.window.isSampling()) {
      stats.put("sampling.scale", scale);
      stats.put("sampling.instructions_covered", machine.window.instructionsCovered());
    }
    return stats;
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>();
    long counted = machine.counters.counter("instructions").value();
    if (machine.window.isSampling()) {
      long length = machine.settings.number("sampling.length");
      notes.add(
          String.format(
              Locale.ROOT,
              "every count is an ESTIMATE: %,d times what was counted in %,d samples",
              scale,
              (counted + length / 2) / length));
      if (counted < FEW_SAMPLES * length) {
        notes.add("that is too few samples to rely on; lower sampling.period");
      }
    }
    if (WrongPaths.areExecuted(machine.settings)) {
      notes.addAll(WrongPaths.notes(machine.counters));
    }
    if (machine.sawRegion()) {
      notes.add("only the program's regions are counted; observe.regions=ignore counts all of it");
    }
    if (machine.isOver()) {
      notes.add("counting stopped at observe.limit");
    } else if (counted == 0 && machine.window.phase() != Window.Phase.COUNTED) {
      notes.add("the run ended before the skipped, warm-up or unsampled instructions did");
    }
    if (machine.stretches.intervalLength() != machine.settings.number("observe.interval")) {
      notes.add(
          "intervals were merged to " + machine.stretches.intervalLength() + " instructions each");
    }
    String ignored = machine.memory.ignoredPrefetches();
    if (ignored != null) {
      notes.add(ignored);
    }
    notes.addAll(machine.parts.notes);
    notes.addAll(additions.notes().stream().filter(note -> !notes.contains(note)).toList());
    return notes;
  }

  private List<Row> regions() {
    List<Row> rows = new ArrayList<>();
    machine
        .stretches
        .byRegion()
        .forEach(
            (id, counts) -> {
              if (symbols.get(id) instanceof Symbols.Region region) {
                rows.add(new Row(Map.of("name", region.name()), scaled(counts)));
              }
            });
    return sorted(rows);
  }

  private List<Row> intervals() {
    List<Row> rows = new ArrayList<>();
    for (Map<String, Long> counts : machine.stretches.byInterval()) {
      rows.add(new Row(Map.of("index", rows.size()), scaled(counts)));
    }
    return rows;
  }

  private List<RunResult.Sharing> sharing() {
    Map<List<String>, Long> merged = new HashMap<>();
    machine
        .invalidations
        .counts()
        .forEach(
            (pair, count) -> {
              SharingLog.Kind kind =
                  pair.overlaps() ? SharingLog.Kind.TRUE_SHARING : SharingLog.Kind.FALSE_SHARING;
              String location =
                  symbols.get(pair.field()) instanceof Symbols.Field field
                      ? field.name()
                      : "unknown";
              List<String> key =
                  List.of(
                      kind.label(), location, brief(pair.victimSite()), brief(pair.causeSite()));
              merged.merge(key, count[0] * scale, Long::sum);
            });
    List<RunResult.Sharing> rows = new ArrayList<>();
    merged.forEach(
        (key, count) ->
            rows.add(new RunResult.Sharing(key.get(0), count, key.get(1), key.get(2), key.get(3))));
    rows.sort(RunResult.Sharing.WORST_FIRST);
    return rows;
  }

  private String brief(int site) {
    return symbols.get(site) instanceof Line line ? line.brief() : "unknown:0";
  }

  private static Map<String, Object> labelsOf(Line line) {
    Map<String, Object> labels = new LinkedHashMap<>();
    labels.put("class", line.className());
    labels.put("method", line.method());
    labels.put("file", line.file());
    return labels;
  }

  private static List<Row> sorted(List<Row> rows) {
    Map<String, Row> byLabels = new TreeMap<>();
    rows.forEach(row -> byLabels.put(row.labels().toString(), row));
    return new ArrayList<>(byLabels.values());
  }

  /** A whole scale keeps every part adding up to its total. */
  private Map<String, Number> scaled(Map<String, ? extends Number> counts) {
    Map<String, Number> scaled = new TreeMap<>();
    counts.forEach(
        (name, count) -> {
          if (!isUnknown(name)) {
            scaled.put(name, isCount(name, count) ? (Number) (count.longValue() * scale) : count);
          }
        });
    return scaled;
  }

  /** A ratio, or a distribution's percentile, is the same in a sample as in the whole. */
  private boolean isCount(String name, Number figure) {
    return !(figure instanceof Double)
        && !distributions.contains(name.substring(0, Math.max(0, name.lastIndexOf('.'))));
  }

  private Map<String, Number> known(Map<String, Number> figures) {
    Map<String, Number> known = new TreeMap<>(figures);
    known.keySet().removeIf(this::isUnknown);
    return known;
  }

  private boolean isUnknown(String name) {
    for (String counter : unknown) {
      if (name.equals(counter) || name.startsWith(counter + ".")) {
        return true;
      }
    }
    return false;
  }
}

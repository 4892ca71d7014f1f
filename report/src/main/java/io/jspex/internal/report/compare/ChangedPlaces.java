package io.jspex.internal.report.compare;

import io.jspex.internal.hwmodel.result.RunResult.Site;
import io.jspex.internal.hwmodel.settings.UsageException;
import io.jspex.internal.report.page.Section;
import io.jspex.internal.report.page.Sentence;
import io.jspex.internal.report.page.Table;
import io.jspex.internal.report.page.Table.Kind;
import io.jspex.internal.report.page.Words;
import io.jspex.internal.report.run.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The lines and methods at which one counter differs most between runs. */
final class ChangedPlaces {
  private static final List<String> PREFERRED =
      List.of(
          "stall_cycles",
          "tx.aborted",
          "tasks.aborted",
          "iterations.aborted",
          "l1d.misses",
          "l1u.misses",
          "accesses");

  private final List<NamedRun> runs;
  private final @Nullable String counter;

  ChangedPlaces(List<NamedRun> runs, @Nullable String wanted) {
    this.runs = runs;
    Set<String> shared = new TreeSet<>();
    for (NamedRun run : runs) {
      run.result().sites().forEach(site -> shared.addAll(site.stats().keySet()));
    }
    shared.addAll(shared.stream().map(Stats::folded).toList());
    // A machine that does not keep a counter by line has not brought it down to zero.
    shared.removeIf(name -> !runs.stream().allMatch(run -> run.countsByLine(name)));
    if (wanted != null && !shared.contains(wanted)) {
      throw new UsageException(
          "these runs cannot be compared by '"
              + wanted
              + "' on each line; they have "
              + (shared.isEmpty() ? "no such counter in common" : String.join(", ", shared)));
    }
    counter = wanted != null ? wanted : choose(shared);
  }

  private @Nullable String choose(Set<String> shared) {
    List<String> candidates = new ArrayList<>(PREFERRED);
    candidates.retainAll(shared);
    candidates.addAll(shared);
    return candidates.stream()
        .filter(name -> !changes(name, ChangedPlaces::lineOf).isEmpty())
        .findFirst()
        .orElse(candidates.isEmpty() ? null : candidates.get(0));
  }

  Section lines(int rowLimit) {
    Section section = new Section("lines", "Lines that changed most");
    if (counter == null) {
      return section.add(Sentence.note("The runs have no counter by line in common."));
    }
    Table table = table(counter, List.of("Line", "Method"), ChangedPlaces::lineOf, rowLimit);
    table.caption("Lines are matched by number; if the source was edited, go by the methods.");
    return section.add(
        table.isEmpty() ? Sentence.note("No line differs in " + counter + ".") : table);
  }

  Section methods(int rowLimit) {
    Section section = new Section("methods", "Methods that changed most");
    return counter == null
        ? section
        : section.add(table(counter, List.of("Method"), site -> List.of(methodOf(site)), rowLimit));
  }

  private static List<String> lineOf(Site site) {
    return List.of(site.file() + ":" + site.line(), methodOf(site));
  }

  private static String methodOf(Site site) {
    return site.className() + "." + site.method();
  }

  private Table table(
      String name, List<String> labels, Function<Site, List<String>> placeOf, int rowLimit) {
    List<Map.Entry<List<String>, double[]>> changes = changes(name, placeOf);
    int shown = Math.min(rowLimit, changes.size());
    Table table =
        new Table("")
            .caption(
                "By "
                    + name
                    + ": "
                    + Words.grouped(shown)
                    + " of "
                    + Words.grouped(changes.size())
                    + " that differ.");
    labels.forEach(label -> table.column(label, Kind.CODE));
    table.column(runs.get(0).name(), Kind.NUMBER);
    for (NamedRun run : runs.subList(1, runs.size())) {
      table.column(run.name(), Kind.NUMBER).column("change", Kind.DIFFERENCE);
    }
    for (Map.Entry<List<String>, double[]> change : changes.subList(0, shown)) {
      double[] values = change.getValue();
      List<Object> cells = new ArrayList<>(change.getKey());
      cells.add(values[0]);
      for (int run = 1; run < values.length; run++) {
        cells.addAll(List.of(values[run], values[run] - values[0]));
      }
      table.row(cells);
    }
    return table;
  }

  /** Each place that differs, with its value in each run, furthest from the first run first. */
  private List<Map.Entry<List<String>, double[]>> changes(
      String name, Function<Site, List<String>> placeOf) {
    Map<List<String>, double[]> places = new LinkedHashMap<>();
    for (int run = 0; run < runs.size(); run++) {
      for (Site site : runs.get(run).result().sites()) {
        double[] values =
            places.computeIfAbsent(placeOf.apply(site), unused -> new double[runs.size()]);
        values[run] += NamedRun.valueIn(site.stats(), name, 0);
      }
    }
    return places.entrySet().stream()
        .filter(place -> furthest(place.getValue()) > 0)
        .sorted(Comparator.comparingDouble(place -> -furthest(place.getValue())))
        .toList();
  }

  private static double furthest(double[] values) {
    return Arrays.stream(values).map(value -> Math.abs(value - values[0])).max().orElse(0);
  }
}

package io.jspex.internal.report.compare;

import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.report.export.CsvTables;
import io.jspex.internal.report.page.Page;
import io.jspex.internal.report.page.PageFile;
import io.jspex.internal.report.page.Section;
import io.jspex.internal.report.page.Sentence;
import io.jspex.internal.report.page.Table;
import io.jspex.internal.report.page.Table.Kind;
import io.jspex.internal.report.page.Words;
import io.jspex.internal.report.run.Findings;
import io.jspex.internal.report.run.Shares;
import io.jspex.internal.report.run.Stats;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Several runs side by side, each against the first. */
public final class Comparison implements Page {
  /** The counters that start with these come first, in this order. */
  private static final List<String> LEADING =
      List.of(
          "cycles",
          "instructions",
          "accesses",
          "stall_cycles",
          "tasks.",
          "tx.",
          "iterations.",
          "core_cycles.",
          "branches");

  private final List<NamedRun> runs;
  private final NamedRun base;
  private final ChangedPlaces places;

  /**
   * Compares two or more runs.
   *
   * @param counter what lines are ranked by, or null to choose
   * @throws io.jspex.internal.hwmodel.settings.UsageException if a run's lines lack the counter
   */
  public Comparison(List<NamedRun> runs, @Nullable String counter) {
    this.runs = runs;
    base = runs.get(0);
    places = new ChangedPlaces(runs, counter);
  }

  /** Writes the page, and every counter as CSV. */
  public List<Path> write(Path folder) throws IOException {
    List<String> header = new ArrayList<>(List.of("counter"));
    runs.forEach(run -> header.add(run.name()));
    List<List<?>> lines = new ArrayList<>(List.of(header));
    for (String counter : new TreeSet<>(keysOf(RunResult::stats))) {
      List<Object> cells = new ArrayList<>(List.of(counter));
      runs.forEach(run -> cells.add(run.result().stats().getOrDefault(counter, Double.NaN)));
      lines.add(cells);
    }
    return List.of(
        PageFile.write(folder, "compare.html", this),
        CsvTables.writeLines(folder, "compare.csv", lines));
  }

  @Override
  public String title() {
    return "comparison of " + runs.size() + " runs";
  }

  @Override
  public String subtitle() {
    return "Each run is set against the first, " + base.name() + ".";
  }

  @Override
  public List<Section> sections(int rowLimit) {
    return List.of(
        findings(),
        settings(),
        new Section("answers", "Answers that differ").add(differing("Answer", RunResult::answer)),
        new Section("counters", "Counters that differ").add(counters(rowLimit)),
        places.lines(rowLimit),
        places.methods(rowLimit));
  }

  private Section findings() {
    Section section = new Section("findings", "Findings");
    for (NamedRun run : runs) {
      for (String doubt : Findings.doubts(run.result())) {
        section.add(Sentence.warning("").name(run.name()).say(": " + doubt));
      }
    }
    if (!differing("", RunResult::answer).isEmpty()) {
      section.add(
          Sentence.warning("The answers differ, so the runs may not have done the same work."));
    }
    if (runs.stream()
            .map(run -> run.result().stats().containsKey("stall_cycles"))
            .distinct()
            .count()
        > 1) {
      section.add(
          Sentence.warning(
              "Some runs were observed and some simulated. They count different parts of a program, in different ways."));
    }
    for (NamedRun run : runs.subList(1, runs.size())) {
      section.add(cyclesAgainstBase(run));
    }
    for (NamedRun run : runs) {
      Shares.addCycles(section, run.name(), new Stats(run.result().stats()));
    }
    return section;
  }

  private Sentence cyclesAgainstBase(NamedRun run) {
    double cycles = run.total("cycles");
    double before = base.total("cycles");
    Sentence finding = Sentence.finding("").name(run.name());
    if (run.result().stats().equals(base.result().stats())) {
      return finding.say(" has the same counters as ").name(base.name()).say(".");
    } else if (!(cycles > 0 && before > 0)) {
      return finding.say(" and ").name(base.name()).say(" do not both have cycles to compare.");
    }
    finding.say(" took " + Words.grouped((long) cycles) + " cycles, ");
    if (cycles == before) {
      return finding.say("as did ").name(base.name()).say(".");
    }
    double ratio = Math.max(cycles, before) / Math.min(cycles, before);
    finding.say(
        ratio < 2
            ? Words.percent(Math.abs(cycles - before) / before)
            : "a factor of " + Words.decimal(ratio));
    finding.say(
        (cycles < before ? " fewer" : " more") + " than the " + Words.grouped((long) before));
    return finding.say(" of ").name(base.name()).say(".");
  }

  /** Machines of different kinds have dozens of settings that say only that. */
  private Section settings() {
    Set<String> inOne = keysOf(RunResult::machine);
    inOne.removeIf(
        key -> runs.stream().filter(run -> run.result().machine().containsKey(key)).count() > 1);
    Section section = new Section("settings", "Settings that differ");
    section.add(
        differing(
            "Setting",
            result -> {
              Map<String, Object> shared = new LinkedHashMap<>(result.machine());
              shared.keySet().removeAll(inOne);
              return shared;
            }));
    if (!inOne.isEmpty()) {
      section.add(
          Sentence.note(
              "Not shown: "
                  + Words.counted(inOne.size(), "setting", "settings")
                  + " that only one run has."));
    }
    return section;
  }

  private Table differing(String label, Function<RunResult, Map<String, ?>> member) {
    Table table = new Table("").column(label, Kind.CODE);
    runs.forEach(run -> table.column(run.name(), Kind.CODE));
    for (String key : keysOf(member)) {
      List<String> cells = new ArrayList<>();
      for (NamedRun run : runs) {
        Object value = member.apply(run.result()).get(key);
        cells.add(value == null ? "-" : value.toString());
      }
      if (Set.copyOf(cells).size() > 1) {
        cells.add(0, key);
        table.row(cells);
      }
    }
    return table;
  }

  private Table counters(int rowLimit) {
    Table table = new Table("").column("Counter", Kind.CODE).column(base.name(), Kind.NUMBER);
    for (NamedRun run : runs.subList(1, runs.size())) {
      table.column(run.name(), Kind.NUMBER).column("change", Kind.CHANGE);
    }
    List<String> counters =
        new ArrayList<>(
            new TreeSet<>(keysOf(RunResult::stats).stream().map(Stats::folded).toList()));
    counters.removeIf(
        counter -> runs.stream().map(run -> run.total(counter)).distinct().count() == 1);
    counters.sort(Comparator.comparingInt(Comparison::rank));
    if (counters.size() > rowLimit) {
      table.caption("The first " + rowLimit + " of " + counters.size() + "; --top shows more.");
    }
    for (String counter : counters.subList(0, Math.min(rowLimit, counters.size()))) {
      double before = base.total(counter);
      List<Object> cells = new ArrayList<>(List.of(counter, before));
      for (NamedRun run : runs.subList(1, runs.size())) {
        cells.addAll(List.of(run.total(counter), (run.total(counter) - before) / before));
      }
      table.row(cells);
    }
    return table;
  }

  private static int rank(String counter) {
    for (int rank = 0; rank < LEADING.size(); rank++) {
      if (counter.startsWith(LEADING.get(rank))) {
        return rank;
      }
    }
    return LEADING.size() + (counter.endsWith(".misses") ? 0 : 1);
  }

  private Set<String> keysOf(Function<RunResult, Map<String, ?>> member) {
    Set<String> keys = new LinkedHashSet<>();
    runs.forEach(run -> keys.addAll(member.apply(run.result()).keySet()));
    return keys;
  }
}

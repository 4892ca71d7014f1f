package io.jspex.internal.hwmodel.result;

import static io.jspex.internal.hwmodel.result.SummaryRows.grouped;
import static io.jspex.internal.hwmodel.result.SummaryRows.percent;

import io.jspex.internal.hwmodel.settings.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The few lines about a run that go to standard error. */
public final class Summary {
  private static final int ROWS_SHOWN = 3;
  private static final int LONGEST_LINE = 240;
  private static final List<String> CORE_STATES =
      List.of("committed", "aborted", "spill", "stalled");

  private final RunResult result;
  private final SummaryRows rows;

  private Summary(RunResult result) {
    this.result = result;
    rows = new SummaryRows(result);
  }

  /** The summary, ending in a line break. A section appears only where its counters exist. */
  public static String render(RunResult result, @Nullable Path resultFile) {
    Summary summary = new Summary(result);
    summary.addMachine();
    if (summary.rows.count("cycles") != 0 || summary.rows.count("instructions") != 0) {
      summary.addMeasurements();
    } else if (result.tables().isEmpty()) {
      summary.rows.add(
          "note", "nothing was measured: the program entered no Tasks.run or Regions.measure");
    } else {
      summary.rows.add("note", "nothing was measured");
    }
    result.notes().forEach(note -> summary.rows.add("note", note));
    summary.addSkipped();
    summary.rows.add("result", resultFile == null ? "" : resultFile.toString());
    return summary.rows.text.toString();
  }

  private void addMachine() {
    Object name = result.machine().getOrDefault("name", "machine");
    rows.text.append("jspex: ").append(Text.printable(name.toString()));
    if (result.machine().get("cores") instanceof Number cores) {
      rows.text.append(", ").append(counted(cores.longValue(), "core", "cores"));
    }
    rows.text.append(result.isEstimate() ? " (estimated from samples)\n" : "\n");
  }

  private void addMeasurements() {
    for (String total : List.of("cycles", "instructions", "accesses")) {
      if (rows.has(total)) {
        rows.add(total, grouped(rows.count(total)));
      }
    }
    addTasks();
    LoopSummary.addTo(rows);
    StmSummary.addTo(rows);
    RingSummary.addTo(rows);
    GpuSummary.addTo(rows);
    addLimits();
    addTransactions();
    RepairSummary.addTo(rows);
    ChunkSummary.addTo(rows, prefix -> largestFirst(prefix, 0, name -> grouped(rows.count(name))));
    addCoreCycles();
    addAborts();
    addOtherAborts();
    addMissRates();
    addBranches();
    addWrongPaths();
    FetchSummary.addTo(rows);
    RetentionSummary.addTo(rows);
    TrafficSummary.addTo(rows);
    ContextSummary.addTo(rows);
    PrefetchSummary.addTo(rows);
    ValueSummary.addTo(rows);
    addWorstPlaces();
    addSharing();
    addVerification();
    addHostTime();
    if (rows.count("aborts.emulation") > 0) {
      rows.add(
          "note",
          counted(rows.count("aborts.emulation"), "abort", "aborts")
              + " came from the emulator, not the hardware"
              + (rows.has("tx.aborted") || rows.has("iterations.aborted")
                  ? ""
                  : "; engine=lockstep avoids them"));
    }
  }

  private void addTransactions() {
    if (rows.count("tx.committed") + rows.count("tx.aborted") + rows.count("tx.elision_failed")
        > 0) {
      String text =
          grouped(rows.count("tx.committed"))
              + " committed, "
              + grouped(rows.count("tx.aborted"))
              + " aborted";
      if (rows.count("tx.irrevocable") > 0) {
        text +=
            "; " + grouped(rows.count("tx.irrevocable")) + " of the commits took the fallback lock";
      }
      if (rows.count("tx.elision_failed") > 0) {
        text +=
            "; "
                + counted(
                    rows.count("tx.elision_failed"), "section took its", "sections took their")
                + " lock instead";
      }
      rows.add("transactions", text);
    }
    if (rows.count("locks.contended") > 0) {
      rows.add(
          "monitors",
          grouped(rows.count("locks.acquired"))
              + " entered, "
              + grouped(rows.count("locks.contended"))
              + " after a wait");
    }
  }

  /** Conflicts are explained under sharing. */
  private void addOtherAborts() {
    int shown = 0;
    for (RunResult.Row row : result.tables().getOrDefault("aborts", List.of())) {
      Map<String, Object> labels = row.labels();
      if (!"conflict".equals(labels.get("cause")) && shown++ < ROWS_SHOWN) {
        Object location = labels.get("location");
        rows.add(
            "",
            String.format(
                Locale.ROOT,
                "%,d %s%s at %s, in the transaction of %s",
                row.stats().getOrDefault("tx.aborted", 0).longValue(),
                labels.get("cause"),
                "".equals(location) ? "" : " on " + location,
                labels.get("line"),
                labels.get("transaction")));
      }
    }
  }

  private void addTasks() {
    boolean speculatesOnTasks =
        rows.has("tasks.aborted")
            && !rows.has("threads.started")
            && !rows.has("tx.aborted")
            && !rows.has("iterations.aborted");
    StringJoiner parts = new StringJoiner(", ");
    for (String outcome : List.of("committed", "aborted", "irrevocable")) {
      if (rows.has("tasks." + outcome)
          && (speculatesOnTasks || rows.count("tasks." + outcome) > 0)) {
        parts.add(grouped(rows.count("tasks." + outcome)) + " " + outcome);
      }
    }
    rows.add("tasks", parts.toString());
  }

  private void addLimits() {
    Limits limits = Limits.of(result);
    if (limits == null) {
      return;
    }
    if (limits.hasTasks()) {
      rows.add(
          "mean task",
          String.format(
              Locale.ROOT,
              "%,.1f instructions, %,.2f words read, %,.2f written",
              mean("task_length"),
              mean("task_read_set"),
              mean("task_write_set")));
      addCriticalPath(limits);
      rows.add(
          "parallelism",
          Limits.times(limits.parallelism("unbounded"))
              + " with an unbounded window, "
              + Limits.times(limits.parallelism("tls"))
              + " under ideal TLS");
      StringJoiner windows = new StringJoiner(", ");
      limits.windows().forEach((size, factor) -> windows.add(size + ": " + Limits.times(factor)));
      rows.add("by window", windows.toString());
    }
    rows.add("verdict", limits.verdict());
    rows.add("note", limits.doubt());
  }

  private void addCriticalPath(Limits limits) {
    long path = rows.count("critical_path");
    long negligible = path / 1000;
    rows.add(
        "critical path",
        counted(path, "instruction", "instructions")
            + ", "
            + counted(rows.count("tasks.critical"), "task", "tasks")
            + "; by cause "
            + largestFirst("critical_path.", negligible, name -> percent(rows.count(name), path)));
    RunResult.Site line = limits.worstLine();
    if (line != null && Limits.waitedAt(line) > negligible) {
      String place = line.file() + ":" + line.line() + " in " + line.method();
      rows.add("", percent(Limits.waitedAt(line), path) + " waits for data read at " + place);
    }
  }

  private void addCoreCycles() {
    StringJoiner parts = new StringJoiner(", ");
    for (String state : CORE_STATES) {
      if (rows.count("core_cycles") > 0 && rows.has("core_cycles." + state)) {
        parts.add(
            percent(rows.count("core_cycles." + state), rows.count("core_cycles")) + " " + state);
      }
    }
    rows.add("core cycles", parts.toString());
    if (rows.count("core_cycles") > 0) {
      rows.add(
          "stalls",
          largestFirst(
              "stalls.",
              rows.count("core_cycles") / 1000,
              name -> percent(rows.count(name), rows.count("core_cycles"))));
    }
  }

  private void addAborts() {
    rows.add("aborts", largestFirst("aborts.", 0, name -> grouped(rows.count(name))));
  }

  /** The counters of a family that are more than negligible, each after its figure. */
  private String largestFirst(String prefix, long negligible, UnaryOperator<String> figure) {
    List<String> names = countersStartingWith(prefix);
    names.sort(
        Comparator.comparingLong(rows::count).reversed().thenComparing(Comparator.naturalOrder()));
    StringJoiner parts = new StringJoiner(", ");
    for (String name : names) {
      if (rows.count(name) > negligible) {
        parts.add(figure.apply(name) + " " + name.substring(prefix.length()).replace('_', ' '));
      }
    }
    return parts.toString();
  }

  private void addMissRates() {
    StringJoiner parts = new StringJoiner(", ");
    for (String cache : SummaryRows.CACHES) {
      long accesses = sum(cache + ".accesses.");
      if (accesses > 0) {
        parts.add(cache + " " + percent(sum(cache + ".misses."), accesses));
      }
    }
    rows.add("miss rates", parts.toString());
  }

  private void addBranches() {
    if (rows.count("branches") > 0) {
      String missed = percent(rows.count("branches.mispredicted"), rows.count("branches"));
      rows.add("branches", grouped(rows.count("branches")) + ", " + missed + " mispredicted");
    }
  }

  private void addWrongPaths() {
    BranchEffects effects = BranchEffects.of(result);
    if (effects == null) {
      return;
    }
    rows.add(
        "wrong paths",
        String.format(
            Locale.ROOT,
            "%,d instructions, %,d accesses; %s misses: %,d saved, %,d caused",
            rows.count("wrongpath.instructions"),
            rows.count("wrongpath.accesses"),
            effects.cache(),
            effects.total("saved"),
            effects.total("caused")));
    long paths = rows.count("branches.mispredicted");
    rows.add(
        "ended by",
        largestFirst("wrongpath.stops.", paths / 100, name -> percent(rows.count(name), paths)));
    addEffect("helps most", effects.helping());
    addEffect("pollutes most", effects.polluting());
  }

  private void addEffect(String label, List<BranchEffects.Line> lines) {
    if (!lines.isEmpty()) {
      BranchEffects.Line line = lines.get(0);
      rows.add(
          label,
          shortened(
              String.format(
                  Locale.ROOT,
                  "%,d saved, %,d caused: %s",
                  line.saved(),
                  line.caused(),
                  line.name())));
    }
  }

  private void addWorstPlaces() {
    WorstPlaces.of(result, ROWS_SHOWN)
        .forEach(
            (heading, listed) -> {
              for (int i = 0; i < listed.size(); i++) {
                rows.add(i == 0 ? heading : "", shortened(listed.get(i)));
              }
            });
  }

  private void addSharing() {
    List<RunResult.Sharing> listed = new ArrayList<>(result.sharing());
    listed.sort(Comparator.comparingLong(RunResult.Sharing::count).reversed());
    String label = "sharing";
    for (RunResult.Sharing row : listed.subList(0, Math.min(ROWS_SHOWN, listed.size()))) {
      rows.add(
          label,
          String.format(
              Locale.ROOT,
              "%,d %s on %s: %s hit by %s",
              row.count(),
              row.kind(),
              row.location(),
              row.victim(),
              row.cause()));
      label = "";
    }
  }

  private void addVerification() {
    boolean switchedOff = result.machine().get("verify") instanceof Boolean on && !on;
    String loads = counted(rows.count("verify.loads"), "load", "loads");
    if (rows.count("verify.failures") > 0) {
      rows.add(
          "verify", "FAILED: " + grouped(rows.count("verify.failures")) + " wrong of " + loads);
    } else if (rows.has("verify.loads") && !switchedOff) {
      rows.add(
          "verify", rows.count("verify.loads") > 0 ? "passed, " + loads : "no loads were checked");
    }
  }

  private void addHostTime() {
    Map<String, Object> host = result.host();
    if (host.get("seconds") instanceof Number seconds) {
      String time = String.format(Locale.ROOT, "%.1f s", seconds.doubleValue());
      if (host.get("region_seconds") instanceof Number regions) {
        time += String.format(Locale.ROOT, ", %.1f s of it simulating", regions.doubleValue());
      }
      rows.add("host", time);
    }
  }

  private void addSkipped() {
    List<RunResult.Skipped> listed = result.skipped();
    if (listed.isEmpty()) {
      return;
    }
    rows.add("skipped", counted(listed.size(), "class or method", "classes or methods"));
    for (RunResult.Skipped row : listed.subList(0, Math.min(ROWS_SHOWN, listed.size()))) {
      String what = row.className() + (row.method().isEmpty() ? "" : "." + row.method());
      rows.add("", shortened(what + ": " + row.reason()));
    }
    if (listed.size() > ROWS_SHOWN) {
      rows.add("", "and " + grouped(listed.size() - ROWS_SHOWN) + " more in the result");
    }
  }

  private double mean(String distribution) {
    return result.stats().getOrDefault(distribution + ".mean", Double.NaN).doubleValue();
  }

  private long sum(String prefix) {
    return countersStartingWith(prefix).stream().mapToLong(rows::count).sum();
  }

  private List<String> countersStartingWith(String prefix) {
    List<String> names = new ArrayList<>(result.stats().keySet());
    names.removeIf(name -> !name.startsWith(prefix));
    return names;
  }

  private static String shortened(String line) {
    return line.length() <= LONGEST_LINE ? line : line.substring(0, LONGEST_LINE) + "...";
  }

  private static String counted(long count, String one, String many) {
    return grouped(count) + " " + (count == 1 ? one : many);
  }
}

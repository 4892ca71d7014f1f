package io.jspex.internal.hwmodel.result;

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
  private static final List<String> CACHES = List.of("l1i", "l1d", "l1u", "l2u", "l3u");

  private final RunResult result;
  private final StringBuilder text = new StringBuilder();

  private Summary(RunResult result) {
    this.result = result;
  }

  /** The summary, ending in a line break. A section appears only where its counters exist. */
  public static String render(RunResult result, @Nullable Path resultFile) {
    Summary summary = new Summary(result);
    summary.addMachine();
    if (summary.count("cycles") != 0 || summary.count("instructions") != 0) {
      summary.addMeasurements();
    } else if (result.tables().isEmpty()) {
      summary.addRow(
          "note", "nothing was measured: the program entered no Tasks.run or Regions.measure");
    } else {
      summary.addRow("note", "nothing was measured");
    }
    result.notes().forEach(note -> summary.addRow("note", note));
    summary.addSkipped();
    summary.addRow("result", resultFile == null ? "" : resultFile.toString());
    return summary.text.toString();
  }

  private void addMachine() {
    Object name = result.machine().getOrDefault("name", "machine");
    text.append("jspex: ").append(Text.printable(name.toString()));
    if (result.machine().get("cores") instanceof Number cores) {
      text.append(", ").append(counted(cores.longValue(), "core", "cores"));
    }
    text.append(result.isEstimate() ? " (estimated from samples)\n" : "\n");
  }

  private void addMeasurements() {
    for (String total : List.of("cycles", "instructions", "accesses")) {
      if (has(total)) {
        addRow(total, grouped(count(total)));
      }
    }
    addTasks();
    addLimits();
    addTransactions();
    addCoreCycles();
    addAborts();
    addOtherAborts();
    addMissRates();
    addBranches();
    addWrongPaths();
    addFetch();
    addPrefetches();
    addWorstPlaces();
    addSharing();
    addVerification();
    addHostTime();
    if (count("aborts.emulation") > 0) {
      addRow(
          "note",
          counted(count("aborts.emulation"), "abort", "aborts")
              + " came from the emulator, not the hardware"
              + (has("tx.aborted") ? "" : "; engine=lockstep avoids them"));
    }
  }

  private void addTransactions() {
    if (count("tx.committed") + count("tx.aborted") + count("tx.elision_failed") > 0) {
      String text =
          grouped(count("tx.committed"))
              + " committed, "
              + grouped(count("tx.aborted"))
              + " aborted";
      if (count("tx.irrevocable") > 0) {
        text += "; " + grouped(count("tx.irrevocable")) + " of the commits took the fallback lock";
      }
      if (count("tx.elision_failed") > 0) {
        text +=
            "; "
                + counted(count("tx.elision_failed"), "section took its", "sections took their")
                + " lock instead";
      }
      addRow("transactions", text);
    }
    if (count("locks.contended") > 0) {
      addRow(
          "monitors",
          grouped(count("locks.acquired"))
              + " entered, "
              + grouped(count("locks.contended"))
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
        addRow(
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
    boolean speculatesOnTasks = has("tasks.aborted") && !has("tx.aborted");
    StringJoiner parts = new StringJoiner(", ");
    for (String outcome : List.of("committed", "aborted", "irrevocable")) {
      if (has("tasks." + outcome) && (speculatesOnTasks || count("tasks." + outcome) > 0)) {
        parts.add(grouped(count("tasks." + outcome)) + " " + outcome);
      }
    }
    addRow("tasks", parts.toString());
  }

  private void addLimits() {
    Limits limits = Limits.of(result);
    if (limits == null) {
      return;
    }
    if (limits.hasTasks()) {
      addRow(
          "mean task",
          String.format(
              Locale.ROOT,
              "%,.1f instructions, %,.2f words read, %,.2f written",
              mean("task_length"),
              mean("task_read_set"),
              mean("task_write_set")));
      addCriticalPath(limits);
      addRow(
          "parallelism",
          Limits.times(limits.parallelism("unbounded"))
              + " with an unbounded window, "
              + Limits.times(limits.parallelism("tls"))
              + " under ideal TLS");
      StringJoiner windows = new StringJoiner(", ");
      limits.windows().forEach((size, factor) -> windows.add(size + ": " + Limits.times(factor)));
      addRow("by window", windows.toString());
    }
    addRow("verdict", limits.verdict());
    addRow("note", limits.doubt());
  }

  private void addCriticalPath(Limits limits) {
    long path = count("critical_path");
    long negligible = path / 1000;
    addRow(
        "critical path",
        counted(path, "instruction", "instructions")
            + ", "
            + counted(count("tasks.critical"), "task", "tasks")
            + "; by cause "
            + largestFirst("critical_path.", negligible, name -> percent(count(name), path)));
    RunResult.Site line = limits.worstLine();
    if (line != null && Limits.waitedAt(line) > negligible) {
      String place = line.file() + ":" + line.line() + " in " + line.method();
      addRow("", percent(Limits.waitedAt(line), path) + " waits for data read at " + place);
    }
  }

  private void addCoreCycles() {
    StringJoiner parts = new StringJoiner(", ");
    for (String state : CORE_STATES) {
      if (count("core_cycles") > 0 && has("core_cycles." + state)) {
        parts.add(percent(count("core_cycles." + state), count("core_cycles")) + " " + state);
      }
    }
    addRow("core cycles", parts.toString());
    if (count("core_cycles") > 0) {
      addRow(
          "stalls",
          largestFirst(
              "stalls.",
              count("core_cycles") / 1000,
              name -> percent(count(name), count("core_cycles"))));
    }
  }

  private void addAborts() {
    addRow("aborts", largestFirst("aborts.", 0, name -> grouped(count(name))));
  }

  /** The counters of a family that are more than negligible, each after its figure. */
  private String largestFirst(String prefix, long negligible, UnaryOperator<String> figure) {
    List<String> names = countersStartingWith(prefix);
    names.sort(
        Comparator.comparingLong(this::count).reversed().thenComparing(Comparator.naturalOrder()));
    StringJoiner parts = new StringJoiner(", ");
    for (String name : names) {
      if (count(name) > negligible) {
        parts.add(figure.apply(name) + " " + name.substring(prefix.length()).replace('_', ' '));
      }
    }
    return parts.toString();
  }

  private void addMissRates() {
    StringJoiner parts = new StringJoiner(", ");
    for (String cache : CACHES) {
      long accesses = sum(cache + ".accesses.");
      if (accesses > 0) {
        parts.add(cache + " " + percent(sum(cache + ".misses."), accesses));
      }
    }
    addRow("miss rates", parts.toString());
  }

  private void addBranches() {
    if (count("branches") > 0) {
      String missed = percent(count("branches.mispredicted"), count("branches"));
      addRow("branches", grouped(count("branches")) + ", " + missed + " mispredicted");
    }
  }

  private void addWrongPaths() {
    BranchEffects effects = BranchEffects.of(result);
    if (effects == null) {
      return;
    }
    addRow(
        "wrong paths",
        String.format(
            Locale.ROOT,
            "%,d instructions, %,d accesses; %s misses: %,d saved, %,d caused",
            count("wrongpath.instructions"),
            count("wrongpath.accesses"),
            effects.cache(),
            effects.total("saved"),
            effects.total("caused")));
    long paths = count("branches.mispredicted");
    addRow(
        "ended by",
        largestFirst("wrongpath.stops.", paths / 100, name -> percent(count(name), paths)));
    addEffect("helps most", effects.helping());
    addEffect("pollutes most", effects.polluting());
  }

  private void addEffect(String label, List<BranchEffects.Line> lines) {
    if (!lines.isEmpty()) {
      BranchEffects.Line line = lines.get(0);
      addRow(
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

  private void addFetch() {
    if (!has("fetch.miss_cycles")) {
      return;
    }
    addRow(
        "fetch",
        String.format(
            Locale.ROOT,
            "%,d miss cycles; %,d full misses, %,d partial, %,d without prefetching",
            count("fetch.miss_cycles"),
            count("l1i.misses.instr"),
            count("fetch.partial_misses"),
            count("fetch.misses_without_prefetch")));
    for (String kind : List.of("next_line", "target")) {
      String prefix = "fetch.prefetches." + kind + ".";
      long issued = count(prefix + "issued");
      if (issued > 0) {
        String used = percent(count(prefix + "useful") + count(prefix + "late"), issued);
        addRow(
            "",
            String.format(
                Locale.ROOT,
                "%,d %s prefetches, %s used, %,d gains",
                issued,
                kind.replace('_', '-'),
                used,
                count(prefix + "gains")));
      }
    }
  }

  private void addPrefetches() {
    String label = "prefetches";
    for (String cache : CACHES) {
      StringJoiner parts = new StringJoiner(", ", cache + " ", "");
      for (String outcome : List.of("issued", "useful", "late", "useless", "resident")) {
        parts.add(grouped(count(cache + ".prefetches." + outcome)) + " " + outcome);
      }
      if (has(cache + ".prefetches.issued")) {
        addRow(label, parts.toString());
        label = "";
      }
    }
  }

  private void addWorstPlaces() {
    WorstPlaces.of(result, ROWS_SHOWN)
        .forEach(
            (heading, rows) -> {
              for (int i = 0; i < rows.size(); i++) {
                addRow(i == 0 ? heading : "", shortened(rows.get(i)));
              }
            });
  }

  private void addSharing() {
    List<RunResult.Sharing> rows = new ArrayList<>(result.sharing());
    rows.sort(Comparator.comparingLong(RunResult.Sharing::count).reversed());
    String label = "sharing";
    for (RunResult.Sharing row : rows.subList(0, Math.min(ROWS_SHOWN, rows.size()))) {
      addRow(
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
    String loads = counted(count("verify.loads"), "load", "loads");
    if (count("verify.failures") > 0) {
      addRow("verify", "FAILED: " + grouped(count("verify.failures")) + " wrong of " + loads);
    } else if (has("verify.loads") && !switchedOff) {
      addRow("verify", count("verify.loads") > 0 ? "passed, " + loads : "no loads were checked");
    }
  }

  private void addHostTime() {
    Map<String, Object> host = result.host();
    if (host.get("seconds") instanceof Number seconds) {
      String time = String.format(Locale.ROOT, "%.1f s", seconds.doubleValue());
      if (host.get("region_seconds") instanceof Number regions) {
        time += String.format(Locale.ROOT, ", %.1f s of it simulating", regions.doubleValue());
      }
      addRow("host", time);
    }
  }

  private void addSkipped() {
    List<RunResult.Skipped> rows = result.skipped();
    if (rows.isEmpty()) {
      return;
    }
    addRow("skipped", counted(rows.size(), "class or method", "classes or methods"));
    for (RunResult.Skipped row : rows.subList(0, Math.min(ROWS_SHOWN, rows.size()))) {
      String what = row.className() + (row.method().isEmpty() ? "" : "." + row.method());
      addRow("", shortened(what + ": " + row.reason()));
    }
    if (rows.size() > ROWS_SHOWN) {
      addRow("", "and " + grouped(rows.size() - ROWS_SHOWN) + " more in the result");
    }
  }

  /** Adds nothing where there is nothing to say. */
  private void addRow(String label, String content) {
    if (!content.isEmpty()) {
      text.append(String.format(Locale.ROOT, "  %-13s %s", label, Text.printable(content)));
      text.append('\n');
    }
  }

  private boolean has(String counter) {
    return result.stats().containsKey(counter);
  }

  private long count(String counter) {
    return result.stats().getOrDefault(counter, 0).longValue();
  }

  private double mean(String distribution) {
    return result.stats().getOrDefault(distribution + ".mean", Double.NaN).doubleValue();
  }

  private long sum(String prefix) {
    return countersStartingWith(prefix).stream().mapToLong(this::count).sum();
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

  private static String grouped(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  private static String percent(long part, long whole) {
    return String.format(Locale.ROOT, "%.1f%%", 100.0 * part / whole);
  }
}

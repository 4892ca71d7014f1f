package io.jspex.internal.cli;

import io.jspex.internal.cli.sweep.plan.Kind;
import io.jspex.internal.cli.sweep.plan.Plan;
import io.jspex.internal.cli.sweep.plan.Point;
import io.jspex.internal.cli.sweep.plan.Programs;
import io.jspex.internal.cli.sweep.run.RunOptions;
import io.jspex.internal.cli.sweep.run.Sweep;
import io.jspex.internal.cli.sweep.store.FolderLock;
import io.jspex.internal.cli.sweep.store.Row;
import io.jspex.internal.cli.sweep.store.SweepFolder;
import io.jspex.internal.cli.sweep.table.Comparison;
import io.jspex.internal.cli.sweep.table.SweepFiles;
import io.jspex.internal.cli.sweep.table.SweepSummary;
import io.jspex.internal.hwmodel.settings.AgentOptions;
import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code jspex sweep}: one command at every combination of some values. */
@Command(
    name = "sweep",
    customSynopsis = {
      "jspex sweep example NAME [EXAMPLE_OPTIONS] [OPTIONS]",
      "       jspex sweep replay TRACE... [--dinero 'FLAGS'] [--format F] [OPTIONS]",
      "       jspex sweep run [OPTIONS] -- JAVA_ARGS...",
      "       jspex sweep exec [OPTIONS] -- COMMAND...",
      "       jspex sweep --out DIR"
    },
    description = {
      "Runs something at every combination of settings, inputs and seeds.",
      "The same command, or --out alone, resumes a sweep that was stopped."
    },
    sortOptions = false,
    footer = "%nExample: jspex sweep example sssp --size 5000 --cores 1..64x2 --seeds 1..3")
final class SweepCommand implements Callable<Integer> {
  static final int INCOMPLETE = 1;

  private static final String DEFAULT_OUT = AgentOptions.DEFAULT_OUT + "/sweep";

  private final Programs programs;

  @SuppressWarnings("NullAway.Init") // Injected by picocli.
  @Spec
  private CommandSpec spec;

  @Mixin private GridOptions grid = new GridOptions();
  @Mixin private ExecutorOptions executor = new ExecutorOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      order = 10,
      description = "The sweep's folder (default: " + DEFAULT_OUT + ").")
  private String out = DEFAULT_OUT;

  @Option(
      names = "--plot-x",
      paramLabel = "NAME",
      order = 11,
      description = "The plots' x axis (default: cores, or else the first axis).")
  private @Nullable String across;

  @Option(
      names = "--baseline",
      paramLabel = "NAME=VALUE",
      order = 12,
      description = "What speedups are over (default: the x axis's first value); repeatable.")
  private Map<String, String> baseline = new LinkedHashMap<>();

  @Option(
      names = "--pass-size",
      paramLabel = "N",
      order = 30,
      description = "The most points that share a pass over a trace (default: ${DEFAULT-VALUE}).")
  private int passSize = ExecutorOptions.DEFAULT_PASS_SIZE;

  @Option(
      names = "--retry-failed",
      order = 31,
      description = "Runs the points that failed or timed out again.")
  private boolean retriesFailed;

  @Option(
      names = "--ignore-changes",
      order = 32,
      description = "Resumes although jspex, a machine file or an input has changed.")
  private boolean ignoresChanges;

  @Option(names = "--dry-run", order = 33, description = "Checks and lists the points.")
  private boolean isDryRun;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 40,
      description = "Shows this help.")
  boolean help;

  @Parameters(hidden = true)
  private List<String> words = new ArrayList<>();

  SweepCommand(Programs programs) {
    this.programs = programs;
  }

  @Override
  public Integer call() {
    if (passSize < 1) {
      throw new UsageException("--pass-size must be at least 1");
    }
    RunOptions options = executor.toRunOptions(passSize, retriesFailed, List.of());
    Path path = AgentOptions.outFolder(out);
    Plan plan = words.isEmpty() ? storedPlan(path) : newPlan();
    Optional<Comparison> comparison = Comparison.of(plan, across, baseline);
    if (isDryRun) {
      list(plan);
      return 0;
    }
    return FolderLock.holding(
        path, () -> run(SweepFolder.openFor(plan, path), plan, options, comparison));
  }

  private Plan storedPlan(Path path) {
    if (!grid.isEmpty() || !SweepFolder.holdsSweep(path)) {
      throw new UsageException(
          (grid.isEmpty() ? path + " holds no sweep to resume; " : "")
              + "name something to run, as in: jspex sweep example sssp --cores 1,4,16");
    }
    return SweepFolder.open(path).plan();
  }

  private Plan newPlan() {
    String first = words.get(0);
    Kind kind =
        Kind.named(first)
            .orElseThrow(
                () ->
                    new UsageException(
                        "expected example, replay, run or exec, not '"
                            + first
                            + "'; see jspex sweep --help"));
    List<String> rest = words.subList(1, words.size());
    if (rest.isEmpty()) {
      throw new UsageException(first + " needs something to run; see jspex sweep --help");
    }
    if (kind == Kind.RUN || kind == Kind.EXEC) {
      checkFollowsDashes(rest);
    }
    return Plan.checked(grid.gridOf(kind, rest).points(programs), programs);
  }

  /** Without the dashes, a sweep would take the program's --cores or --out for its own. */
  private void checkFollowsDashes(List<String> command) {
    List<String> typed = spec.commandLine().getParseResult().originalArgs();
    int dashes = typed.indexOf("--");
    if (dashes < 0 || typed.size() - dashes - 1 < command.size()) {
      throw new UsageException(
          "'" + command.get(0) + "' is no option of sweep; the program's words go after --");
    }
  }

  private void list(Plan plan) {
    PrintWriter listing = spec.commandLine().getOut();
    int number = 0;
    for (Point point : plan.points()) {
      listing.println(SweepFolder.nameOf(++number) + "  " + Text.printable(point.describe()));
    }
    listing.flush();
  }

  private int run(
      SweepFolder folder, Plan asked, RunOptions options, Optional<Comparison> comparison) {
    PrintWriter err = spec.commandLine().getErr();
    Sweep sweep = new Sweep(folder, programs, options, err);
    boolean hasWork = !sweep.pointsLeft().isEmpty();
    // Only reading a finished sweep needs nothing to be as it was.
    if (!ignoresChanges && (hasWork || !words.isEmpty())) {
      refuseChanges(words.isEmpty() ? asked.changes(programs) : folder.plan().changesIn(asked));
    }
    sweep.run();
    List<Row> rows = folder.rows();
    List<String> files = SweepFiles.write(folder, rows, comparison);
    List<String> changes = hasWork && !ignoresChanges ? folder.plan().changes(programs) : List.of();
    err.print(SweepSummary.render(Path.of(out), rows, files, changes));
    err.flush();
    return changes.isEmpty() && rows.stream().allMatch(row -> row.outcome().isOk())
        ? 0
        : INCOMPLETE;
  }

  private void refuseChanges(List<String> changes) {
    if (!changes.isEmpty()) {
      throw new UsageException(
          "%s changed since the sweep in %s began; choose another --out, or add --ignore-changes"
              .formatted(String.join(" and ", changes), out));
    }
  }
}

package io.jspex.internal.cli;

import io.jspex.internal.cli.claims.ClaimsFiles;
import io.jspex.internal.cli.claims.ClaimsText;
import io.jspex.internal.cli.claims.Paper;
import io.jspex.internal.cli.claims.Papers;
import io.jspex.internal.cli.claims.Reproduction;
import io.jspex.internal.cli.sweep.plan.Plan;
import io.jspex.internal.cli.sweep.plan.Programs;
import io.jspex.internal.cli.sweep.run.RunOptions;
import io.jspex.internal.cli.sweep.run.Sweep;
import io.jspex.internal.cli.sweep.store.Disk;
import io.jspex.internal.cli.sweep.store.FolderLock;
import io.jspex.internal.cli.sweep.store.Row;
import io.jspex.internal.cli.sweep.store.SweepFolder;
import io.jspex.internal.cli.sweep.table.SweepFiles;
import io.jspex.internal.hwmodel.result.ResultFile;
import io.jspex.internal.hwmodel.settings.AgentOptions;
import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code jspex reproduce}: papers' claims, each measured by a sweep. */
@Command(
    name = "reproduce",
    customSynopsis = "jspex reproduce [PAPER...] [OPTIONS]",
    description = "Measures the claims of papers, and says which hold; without PAPER, of all.",
    sortOptions = false,
    footer = "%nExample: jspex reproduce swarm --quick")
final class ReproduceCommand implements Callable<Integer> {
  /** Runs of a few seconds end before the optimising compiler has paid for itself. */
  private static final List<String> SHORT_RUNS = List.of("-XX:TieredStopAtLevel=1");

  private final Programs programs;

  @SuppressWarnings("NullAway.Init") // Injected by picocli.
  @Spec
  private CommandSpec spec;

  @Parameters(paramLabel = "PAPER", description = "A paper's name, or a claims file.")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--quick",
      order = 1,
      description = "Uses small inputs, and takes about a minute for each paper.")
  private boolean quick;

  @Option(names = "--list", order = 2, description = "Lists the papers.")
  private boolean lists;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      order = 3,
      description = "The folder for reproduce.json (default: " + AgentOptions.DEFAULT_OUT + ").")
  private String out = AgentOptions.DEFAULT_OUT;

  @Mixin private ExecutorOptions executor = new ExecutorOptions();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 40,
      description = "Shows this help.")
  boolean help;

  ReproduceCommand(Programs programs) {
    this.programs = programs;
  }

  @Override
  public Integer call() {
    PrintWriter listing = spec.commandLine().getOut();
    Papers papers = new Papers();
    if (lists) {
      papers.names().forEach(listing::println);
      listing.flush();
      return 0;
    }
    RunOptions options =
        executor.toRunOptions(
            ExecutorOptions.DEFAULT_PASS_SIZE, true, quick ? SHORT_RUNS : List.of());
    Map<Paper, Plan> plans = new LinkedHashMap<>();
    for (String name : new LinkedHashSet<>(names.isEmpty() ? papers.names() : names)) {
      Paper paper = papers.read(name, quick);
      plans.put(paper, Plan.checked(paper.points(programs), programs));
    }
    Path folder = AgentOptions.outFolder(out);
    ResultFile.prepare(folder);
    // If this command is cut short, an earlier one's figures must not pass for its own.
    ClaimsFiles.write(folder, List.of(), quick);
    List<Reproduction> done = new ArrayList<>();
    plans.forEach(
        (paper, plan) -> {
          // Named by all that the figures depend on, so only runs that still apply are reused.
          Path path = folder.resolve("reproduce").resolve(paper.name() + "-" + plan.digest());
          Reproduction reproduction =
              new Reproduction(paper, FolderLock.holding(path, () -> run(plan, path, options)));
          listing.print((done.isEmpty() ? "" : "\n") + ClaimsText.render(reproduction, quick));
          listing.flush();
          done.add(reproduction);
          ClaimsFiles.write(folder, done, quick);
        });
    spec.commandLine()
        .getErr()
        .println("jspex: wrote " + Text.printable(folder.resolve(ClaimsFiles.JSON).toString()));
    return done.stream().allMatch(Reproduction::isComplete) ? 0 : SweepCommand.INCOMPLETE;
  }

  private List<Row> run(Plan plan, Path path, RunOptions options) {
    SweepFolder folder = SweepFolder.openFor(plan, path);
    new Sweep(folder, programs, options, spec.commandLine().getErr()).run();
    List<String> changes = plan.changes(programs);
    if (!changes.isEmpty()) {
      Disk.delete(path);
      throw new UsageException(String.join(" and ", changes) + " changed during the runs");
    }
    List<Row> rows = folder.rows();
    SweepFiles.write(folder, rows, Optional.empty());
    return rows;
  }
}

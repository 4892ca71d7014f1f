package io.jspex.internal.cli;

import io.jspex.internal.hwmodel.result.ResultFile;
import io.jspex.internal.hwmodel.result.ResultReader;
import io.jspex.internal.hwmodel.settings.AgentOptions;
import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.hwmodel.settings.UsageException;
import io.jspex.internal.report.compare.Comparison;
import io.jspex.internal.report.compare.NamedRun;
import io.jspex.internal.report.page.PageText;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code jspex compare}: saved results side by side. */
@Command(
    name = "compare",
    customSynopsis = "jspex compare DIR DIR... [OPTIONS]",
    description = "Sets runs side by side, down to the lines that changed most.",
    sortOptions = false,
    footer = "%nExample: jspex compare before after --by l1d.misses")
final class CompareCommand implements Callable<Integer> {
  @SuppressWarnings("NullAway.Init") // Injected by picocli.
  @Spec
  private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "The runs' folders; the first is the baseline.")
  private List<Path> folders = new ArrayList<>();

  @Option(
      names = "--by",
      paramLabel = "COUNTER",
      description = "The counter that lines are ranked by.")
  private @Nullable String counter;

  @Option(names = "--top", paramLabel = "N", description = "The rows of each table (default: 20).")
  private int top = 20;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also writes compare.html and compare.csv there.")
  private @Nullable String out;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  @Override
  public Integer call() {
    if (folders.size() < 2) {
      throw new UsageException("name at least two runs, as in: jspex compare before after");
    }
    if (top < 1) {
      throw new UsageException("--top must be at least 1, not " + top);
    }
    List<NamedRun> runs = new ArrayList<>();
    for (Path folder : folders) {
      runs.add(new NamedRun(shortName(folder), ResultReader.read(folder)));
    }
    Comparison comparison = new Comparison(runs, counter);
    List<Path> written = out == null ? List.of() : write(comparison, AgentOptions.outFolder(out));
    PrintWriter text = spec.commandLine().getOut();
    text.print(PageText.render(comparison, top));
    written.forEach(path -> text.println("wrote " + Text.printable(path.toString())));
    text.flush();
    return 0;
  }

  /** The last part of the path, where that tells the runs apart. */
  private String shortName(Path folder) {
    Path name = folder.getFileName();
    boolean distinct = folders.stream().map(Path::getFileName).distinct().count() == folders.size();
    return distinct && name != null ? name.toString() : folder.toString();
  }

  private static List<Path> write(Comparison comparison, Path folder) {
    ResultFile.prepare(folder);
    try {
      return comparison.write(folder);
    } catch (IOException e) {
      throw new UsageException("cannot write to " + folder + ": " + Text.reason(e), e);
    }
  }
}

package io.jspex.internal.cli;

import io.jspex.internal.hwmodel.result.ResultFile;
import io.jspex.internal.hwmodel.result.ResultReader;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.settings.AgentOptions;
import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.hwmodel.settings.UsageException;
import io.jspex.internal.report.Report;
import io.jspex.internal.report.export.Export;
import io.jspex.internal.report.source.SourceFinder;
import java.io.File;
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

/** {@code jspex report}: the page or the exports of a saved result. */
@Command(
    name = "report",
    customSynopsis = "jspex report [DIR] [OPTIONS]",
    description = "Writes report.html for a saved result, or exports the result.",
    sortOptions = false,
    footer = "%nExample: jspex report jspex-out --export perfetto,csv")
final class ReportCommand implements Callable<Integer> {
  private final Installation installation;

  @SuppressWarnings("NullAway.Init") // Injected by picocli.
  @Spec
  private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "DIR",
      description =
          "A run's folder, or its result.json (default: " + AgentOptions.DEFAULT_OUT + ").")
  private Path run = Path.of(AgentOptions.DEFAULT_OUT);

  @Option(
      names = "--sources",
      paramLabel = "DIR",
      description = "A folder, jar or zip of source files; repeatable.")
  private List<String> sources = new ArrayList<>();

  @Option(
      names = "--export",
      paramLabel = "FORMAT",
      split = ",",
      description = "Writes " + Export.CHOICES + " instead of the page.")
  private List<String> formats = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to write (default: beside the result).")
  private @Nullable String out;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  ReportCommand(Installation installation) {
    this.installation = installation;
  }

  @Override
  public Integer call() {
    List<Export> exports = formats.stream().map(Export::named).distinct().toList();
    String places = checkedSources();
    Path file = ResultReader.fileOf(run);
    RunResult result = ResultReader.read(file);
    exports.forEach(export -> export.check(result));
    Path folder = out == null ? file.resolveSibling("") : AgentOptions.outFolder(out);
    ResultFile.prepare(folder);
    List<Path> written = new ArrayList<>();
    long saved = file.toFile().lastModified();
    try (SourceFinder finder = new SourceFinder(result, places, examples(), saved)) {
      if (exports.isEmpty()) {
        written.add(Report.write(folder, result, finder));
      }
      for (Export export : exports) {
        written.addAll(export.write(folder, result));
      }
    } catch (IOException e) {
      throw new UsageException("cannot write to " + folder + ": " + Text.reason(e), e);
    }
    PrintWriter listing = spec.commandLine().getOut();
    written.forEach(path -> listing.println(Text.printable(path.toString())));
    listing.flush();
    return 0;
  }

  private String checkedSources() {
    String places = String.join(File.pathSeparator, sources);
    for (String place : places.split(File.pathSeparator, -1)) {
      if (!place.isEmpty() && !new File(place).exists()) {
        throw new UsageException(
            "cannot look for sources in " + place + ": no such file or folder");
      }
    }
    return places;
  }

  /** The examples' jar holds their sources. */
  private String examples() {
    try {
      return installation.examplesJar().toString();
    } catch (UsageException notInstalled) {
      return "";
    }
  }
}

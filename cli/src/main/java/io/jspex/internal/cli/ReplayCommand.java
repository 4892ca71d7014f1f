package io.jspex.internal.cli;

import io.jspex.internal.hwmodel.result.ProgressBar;
import io.jspex.internal.hwmodel.result.ResultFile;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.result.Summary;
import io.jspex.internal.hwmodel.settings.Presets;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.hwmodel.settings.UsageException;
import io.jspex.internal.hwmodel.trace.BlockProfileReader;
import io.jspex.internal.hwmodel.trace.DineroFlags;
import io.jspex.internal.hwmodel.trace.RecordCounts;
import io.jspex.internal.hwmodel.trace.Replay;
import io.jspex.internal.hwmodel.trace.Trace;
import io.jspex.internal.hwmodel.trace.TraceFormat;
import io.jspex.internal.report.Report;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code jspex replay}: a trace file on a machine, in this JVM. */
@Command(
    name = "replay",
    customSynopsis = "jspex replay TRACE [OPTIONS]",
    description = "Runs a trace; the default machine is " + Presets.DEFAULT + ".",
    sortOptions = false,
    footer = "%nExample: jspex replay cc1.din.gz --dinero '-l1-usize 8k -l1-ubsize 32'")
final class ReplayCommand implements Callable<Integer> {
  private static final String STANDARD_INPUT = "-";

  @Parameters(
      paramLabel = "TRACE",
      description = "Plain, gzip or xz; - for standard input. A .blk file's counts are printed.")
  private String file = "";

  @Mixin private CommonOptions options = new CommonOptions();

  @Option(
      names = "--dinero",
      paramLabel = "'FLAGS'",
      order = 7,
      description = "Dinero IV's cache flags, in place of a machine.")
  private @Nullable String dineroFlags;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      order = 8,
      description = TraceFormat.CHOICES + "; recognised by default.")
  private @Nullable String format;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 9,
      description = "Shows this help.")
  boolean help;

  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  private CommandSpec command;

  @Override
  public Integer call() {
    if (format == null && BlockProfileReader.isNamed(file)) {
      PrintWriter out = command.commandLine().getOut();
      out.print(ProfileText.of(BlockProfileReader.read(file)));
      out.flush();
      return 0;
    }
    long started = System.nanoTime();
    DineroFlags dinero = dineroFlags == null ? null : DineroFlags.parse(dineroFlags);
    if (dinero != null && options.namesMachine()) {
      throw new UsageException("--dinero describes a machine, so it cannot go with --machine");
    }
    Settings settings =
        options.load(Presets.DEFAULT, dinero == null ? Map.of() : dinero.settings());
    TraceFormat demanded = format == null ? null : TraceFormat.named(format);
    String name = file.equals(STANDARD_INPUT) ? "standard input" : file;
    try (InputStream in = open()) {
      Path source = file.equals(STANDARD_INPUT) ? null : Path.of(file);
      Trace trace = Trace.open(name, source, in, demanded, dinero == null ? null : dinero.format());
      Path folder = options.prepareFolder();
      Replay replay = run(trace, settings, dinero == null ? RecordCounts.ALL : dinero.counts());
      Map<String, Object> host = new LinkedHashMap<>();
      host.put("seconds", (System.nanoTime() - started) / 1e9);
      host.put("peak_heap_bytes", Runtime.getRuntime().totalMemory());
      host.put("jvm", System.getProperty("java.vm.name") + " " + Runtime.version());
      host.put("trace", name);
      host.put("trace_format", trace.format().label());
      report(replay, host, folder);
    } catch (IOException e) {
      throw new UsageException("cannot read " + name + ": " + Text.reason(e), e);
    }
    return 0;
  }

  private InputStream open() throws IOException {
    if (file.equals(STANDARD_INPUT)) {
      return System.in;
    }
    File trace = new File(file);
    if (!trace.exists() || trace.isDirectory()) {
      throw new IOException(trace.exists() ? "it is a folder" : "no such file");
    }
    return new FileInputStream(trace);
  }

  private static Replay run(Trace trace, Settings settings, RecordCounts counts) {
    ProgressBar bar = ProgressBar.onStandardError();
    try {
      return Replay.run(trace, settings, counts, cycles -> bar.update(cycles, 0, 0));
    } finally {
      bar.clear();
    }
  }

  private void report(Replay replay, Map<String, Object> host, Path folder) {
    RunResult result = replay.observation().toResult(Map.of(), List.of(), host, replay.notes());
    try {
      replay.observation().writeExtras(folder);
      PrintWriter err = command.commandLine().getErr();
      err.print(Summary.render(result, ResultFile.write(folder, result)));
      err.print(Report.writeAfterRun(folder, result));
      err.flush();
    } catch (IOException e) {
      throw new UsageException("cannot write results to " + folder + ": " + Text.reason(e), e);
    }
  }
}

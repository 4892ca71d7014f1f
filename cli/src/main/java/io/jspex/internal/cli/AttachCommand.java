package io.jspex.internal.cli;

import io.jspex.internal.hwmodel.settings.Presets;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code jspex attach}: observes a running JVM for a while, and leaves it as it was. */
@Command(
    name = "attach",
    customSynopsis = "jspex attach PID --seconds N [OPTIONS]",
    description = "Observes a running JVM; the default machine is " + Presets.DEFAULT + ".",
    sortOptions = false,
    footer = "%nExample: jspex attach 4242 --seconds 10")
final class AttachCommand implements Callable<Integer> {
  private static final double MIN_SECONDS = 0.001;
  private static final double MAX_SECONDS = 1_000_000;

  private final Installation installation;

  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  private CommandSpec spec;

  @Parameters(paramLabel = "PID", description = "The JVM's process id, as jps shows it.")
  long pid;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      required = true,
      order = 0,
      description = "How long to observe. Ctrl-C ends the window early.")
  double seconds;

  @Mixin private CommonOptions options = new CommonOptions();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 9,
      description = "Shows this help.")
  boolean help;

  AttachCommand(Installation installation) {
    this.installation = installation;
  }

  @Override
  public Integer call() {
    if (!(seconds >= MIN_SECONDS && seconds <= MAX_SECONDS)) {
      throw new UsageException("--seconds takes a number from 0.001 to 1000000");
    }
    Settings settings = options.loadForAgent(Presets.DEFAULT);
    if (!settings.choice("speculation").equals("none")) {
      throw new UsageException(
          "attach only observes, and " + settings.name() + " speculates; use jspex run for it");
    }
    for (String mark : List.of("mark.tasks", "mark.atomic")) {
      if (!settings.list(mark).isEmpty()) {
        throw new UsageException(mark + " would change a running program; use jspex run for it");
      }
    }
    TargetJvm target = TargetJvm.find(Path.of("/proc"), pid);
    new AttachWindow(target, installation.agentJar(), spec.commandLine().getErr())
        .observe(Math.round(seconds * 1000), options.agentArgsFromAnywhere(settings));
    return 0;
  }
}

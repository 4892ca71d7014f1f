package io.jspex.internal.cli;

import io.jspex.internal.hwmodel.settings.Presets;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code jspex run}: any program under the agent. */
@Command(
    name = "run",
    customSynopsis = "jspex run [OPTIONS] -- JAVA_ARGS...",
    description = "Runs any Java program; the default machine is " + Presets.DEFAULT + ".",
    sortOptions = false,
    footer = "%nExample: jspex run --machine swarm --cores 16 -- -cp app.jar Main")
final class RunCommand implements Callable<Integer> {
  private final Launcher launcher;

  @Mixin private CommonOptions options = new CommonOptions();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 9,
      description = "Shows this help.")
  boolean help;

  @Parameters(paramLabel = "JAVA_ARGS", description = "What you would give to java.")
  private List<String> javaArgs = new ArrayList<>();

  RunCommand(Launcher launcher) {
    this.launcher = launcher;
  }

  @Override
  public Integer call() {
    if (javaArgs.isEmpty()) {
      throw new UsageException("run needs a program, as in: jspex run -- -cp app.jar Main");
    }
    return launcher.runWithAgent(options.check(Presets.DEFAULT).agentArgs(), javaArgs);
  }
}

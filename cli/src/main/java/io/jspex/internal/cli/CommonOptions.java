package io.jspex.internal.cli;

import io.jspex.internal.hwmodel.result.ResultFile;
import io.jspex.internal.hwmodel.settings.AgentOptions;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.File;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that runs a program under the agent. */
final class CommonOptions {
  @Option(
      names = "--machine",
      paramLabel = "NAME|FILE",
      order = 1,
      description = "A preset or a machine file.")
  private @Nullable String machine;

  @Mixin private SettingOptions settings = new SettingOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      order = 6,
      description = "The folder for result.json (default: " + AgentOptions.DEFAULT_OUT + ").")
  private String out = AgentOptions.DEFAULT_OUT;

  /** Options that have been checked, so that the agent will accept them. */
  record Checked(Settings settings, String agentArgs) {}

  /** Loads the machine and creates the output folder: a wrong call fails before a JVM starts. */
  Checked check(String defaultMachine) {
    String chosen = Objects.requireNonNullElse(machine, defaultMachine);
    File file = new File(chosen);
    if (file.exists() && !file.isFile() && !file.isDirectory()) {
      throw new UsageException(
          "the agent has to read " + chosen + " too, so it cannot be a pipe; save it as a file");
    }
    Settings loaded = Settings.load(chosen, settings.overrides());
    Path folder = AgentOptions.outFolder(out);
    ResultFile.prepare(folder);
    return new Checked(loaded, AgentOptions.format(chosen, settings.overrides(), folder));
  }

  boolean hasSeed() {
    return settings.overrides().containsKey("seed");
  }
}

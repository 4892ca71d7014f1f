package io.jspex.internal.cli;

import io.jspex.internal.hwmodel.result.ResultFile;
import io.jspex.internal.hwmodel.settings.AgentOptions;
import io.jspex.internal.hwmodel.settings.Presets;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.UsageException;
import io.jspex.internal.hwmodel.settings.Variants;
import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that runs something on a machine. */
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
    Settings loaded = loadForAgent(defaultMachine);
    String chosen = Objects.requireNonNullElse(machine, defaultMachine);
    return new Checked(loaded, AgentOptions.format(chosen, settings.overrides(), prepareFolder()));
  }

  /** Loads a machine that the agent will load again. */
  Settings loadForAgent(String defaultMachine) {
    String chosen = Objects.requireNonNullElse(machine, defaultMachine);
    File file = new File(chosen);
    if (file.exists() && !file.isFile() && !file.isDirectory()) {
      throw new UsageException(
          "the agent has to read " + chosen + " too, so it cannot be a pipe; save it as a file");
    }
    return load(defaultMachine, Map.of());
  }

  /** The agent's options for a JVM with another working directory. Creates the output folder. */
  String agentArgsFromAnywhere(Settings loaded) {
    String chosen = Objects.requireNonNullElse(machine, Presets.DEFAULT);
    if (!Presets.names().contains(chosen.toLowerCase(Locale.ROOT))) {
      chosen = Path.of(chosen).toAbsolutePath().toString();
    }
    Map<String, String> overrides = new LinkedHashMap<>(settings.overrides());
    for (String key : List.of("trace.file", "branch.profile", "fetch.profile", "plugin.path")) {
      Path file = loaded.file(key);
      if (file != null) {
        overrides.put(key, file.toAbsolutePath().toString());
      }
    }
    Path variants = Variants.file(loaded);
    if (variants != null) {
      overrides.put(Variants.KEY, variants.toAbsolutePath().toString());
    }
    StringJoiner sources = new StringJoiner(File.pathSeparator);
    for (String entry : loaded.choice("sources").split(File.pathSeparator, -1)) {
      if (!entry.isEmpty()) {
        overrides.put("sources", sources.add(new File(entry).getAbsolutePath()).toString());
      }
    }
    return AgentOptions.format(chosen, overrides, prepareFolder().toAbsolutePath());
  }

  /** The machine, changed first by {@code implied} and then by the options. */
  Settings load(String defaultMachine, Map<String, String> implied) {
    Map<String, String> overrides = new LinkedHashMap<>(implied);
    overrides.putAll(settings.overrides());
    return Settings.load(Objects.requireNonNullElse(machine, defaultMachine), overrides);
  }

  Path prepareFolder() {
    Path folder = AgentOptions.outFolder(out);
    ResultFile.prepare(folder);
    return folder;
  }

  boolean namesMachine() {
    return machine != null;
  }

  boolean hasSeed() {
    return settings.overrides().containsKey("seed");
  }
}

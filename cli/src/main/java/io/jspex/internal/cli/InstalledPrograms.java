package io.jspex.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jspex.internal.cli.sweep.plan.Fingerprints;
import io.jspex.internal.cli.sweep.plan.Programs;
import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The programs of this installation, as a sweep starts them. */
final class InstalledPrograms implements Programs {
  private static final Pattern OPTION_IN_HELP = Pattern.compile("(?m)^ +(--[\\w-]+)");

  private final Launcher launcher;
  private final Installation installation;
  private final Map<String, String> defaultMachines = new HashMap<>();

  InstalledPrograms(Launcher launcher) {
    this.launcher = launcher;
    installation = launcher.installation();
  }

  @Override
  public List<String> java() {
    return launcher.java();
  }

  @Override
  public List<String> jspexArguments() {
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .map(entry -> new File(entry).getAbsolutePath())
            .collect(Collectors.joining(File.pathSeparator));
    return List.of("-Djspex.home=" + installation.home(), "-cp", classPath, Main.class.getName());
  }

  @Override
  public List<String> exampleArguments() {
    return List.of("-cp", installation.examplesClassPath(), ExampleCommand.MAIN_CLASS);
  }

  @Override
  public Path agentJar() {
    return installation.agentJar();
  }

  @Override
  public String defaultMachine(String example) {
    return defaultMachines.computeIfAbsent(
        example,
        name ->
            ExampleCatalog.defaultMachine(installation.examplesJar(), name)
                .orElseThrow(
                    () ->
                        new UsageException(
                            "unknown example '" + name + "'; jspex example lists them")));
  }

  @Override
  public Set<String> optionsOf(String example) {
    defaultMachine(example);
    List<String> command = new ArrayList<>(List.of(java().get(0), "-XX:TieredStopAtLevel=1"));
    command.addAll(exampleArguments());
    command.addAll(List.of(example, "--help"));
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      String help = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IOException(help.strip());
      }
      return OPTION_IN_HELP
          .matcher(help)
          .results()
          .map(option -> option.group(1))
          .collect(Collectors.toCollection(TreeSet::new));
    } catch (IOException e) {
      throw new UsageException("cannot ask " + example + " for its options: " + Text.reason(e), e);
    }
  }

  @Override
  public String build() {
    return Fingerprints.ofJars(List.of(installation.agentJar(), installation.examplesJar()));
  }
}

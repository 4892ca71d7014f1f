package io.jspex.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * {@code jspex example}: a bundled workload under the agent. The workload reads its own options.
 */
@Command(
    name = "example",
    customSynopsis = "jspex example [NAME [OPTIONS] [EXAMPLE_OPTIONS]]",
    description = "Runs a bundled workload on its own machine; without NAME, lists them.",
    sortOptions = false,
    footer = "%nExample: jspex example sssp --size 10000 --cores 16 --verify")
final class ExampleCommand implements Callable<Integer> {
  static final String MAIN_CLASS = "io.jspex.examples.Main";

  private final Launcher launcher;

  @SuppressWarnings("NullAway.Init") // Injected by picocli.
  @Spec
  private CommandSpec spec;

  @Mixin private CommonOptions options = new CommonOptions();

  @Option(
      names = {"-h", "--help"},
      order = 9,
      description = "Shows this help; with NAME, that example's options.")
  private boolean help;

  @Parameters(hidden = true)
  private List<String> words = new ArrayList<>();

  ExampleCommand(Launcher launcher) {
    this.launcher = launcher;
  }

  @Override
  public Integer call() {
    if (help && words.isEmpty()) {
      spec.commandLine().usage(spec.commandLine().getOut());
      return 0;
    }
    Installation installation = launcher.installation();
    List<String> javaArgs =
        new ArrayList<>(List.of("-cp", installation.examplesClassPath(), MAIN_CLASS));
    if (help) {
      javaArgs.addAll(List.of(words.get(0), "--help"));
      return launcher.runPlain(javaArgs);
    }
    javaArgs.addAll(words);
    Optional<String> defaultMachine =
        words.isEmpty()
            ? Optional.empty()
            : ExampleCatalog.defaultMachine(installation.examplesJar(), words.get(0));
    if (defaultMachine.isEmpty()) {
      // The examples list themselves, or say which name was meant.
      return launcher.runPlain(javaArgs);
    }
    CommonOptions.Checked checked = options.check(defaultMachine.get());
    if (options.hasSeed()) {
      javaArgs.addAll(List.of("--seed", Long.toString(checked.settings().number("seed"))));
    }
    return launcher.runWithAgent(checked.agentArgs(), javaArgs);
  }
}

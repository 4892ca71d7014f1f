package io.jspex.internal.cli;

import io.jspex.internal.hwmodel.settings.MachineListing;
import io.jspex.internal.hwmodel.settings.Presets;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code jspex machines}: the presets, or one machine's settings. */
@Command(
    name = "machines",
    customSynopsis = "jspex machines [NAME|FILE [OPTIONS]]",
    description = "Lists the presets, or explains one machine's settings.",
    sortOptions = false,
    footer = "%nExample: jspex machines swarm --cores 16 > small.conf")
final class MachinesCommand implements Callable<Integer> {
  @SuppressWarnings("NullAway.Init") // Injected by picocli.
  @Spec
  private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "NAME|FILE",
      description = "The preset or machine file to print, as a machine file.")
  private @Nullable String machine;

  @Mixin private SettingOptions settings = new SettingOptions();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 9,
      description = "Shows this help.")
  boolean help;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    if (machine != null) {
      out.print(MachineListing.render(Settings.load(machine, settings.overrides())));
    } else if (settings.overrides().isEmpty()) {
      listPresets(out);
    } else {
      throw new UsageException(
          "name the machine to change, as in: jspex machines swarm --cores 16");
    }
    out.flush();
    return 0;
  }

  private static void listPresets(PrintWriter out) {
    int width = Presets.names().stream().mapToInt(String::length).max().orElse(0);
    for (String name : Presets.names()) {
      out.println(name + " ".repeat(width - name.length() + 2) + Presets.title(name));
    }
  }
}

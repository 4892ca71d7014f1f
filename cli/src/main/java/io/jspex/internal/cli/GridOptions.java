package io.jspex.internal.cli;

import io.jspex.internal.cli.sweep.plan.Axis;
import io.jspex.internal.cli.sweep.plan.Grid;
import io.jspex.internal.cli.sweep.plan.Kind;
import io.jspex.internal.cli.sweep.plan.ReplayWords;
import io.jspex.internal.cli.sweep.plan.ValueList;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which points a sweep has. */
final class GridOptions {
  private final List<Axis> axes = new ArrayList<>();
  private final SettingOptions settings = new SettingOptions();

  @Option(
      names = "--machine",
      paramLabel = "NAME|FILE",
      order = 4,
      description = "The preset or machine file of every point.")
  private @Nullable String machine;

  @Option(
      names = "--cores",
      paramLabel = "VALUES",
      order = 1,
      description = "Numbers of cores, such as 1,4,16 or 1..64x2.")
  void cores(String values) {
    axes.add(Axis.of(Axis.CORES, ValueList.parse(values)));
  }

  @Option(
      names = {"--seeds", "--seed"},
      paramLabel = "VALUES",
      order = 2,
      description = "Seeds, such as 1..5. Plots show the spread over them.")
  void seeds(String values) {
    axes.add(Axis.of(Axis.SEED, ValueList.parse(values)));
  }

  @Option(
      names = "--vary",
      paramLabel = "NAME=VALUES",
      order = 3,
      description =
          "Varies a setting, machine, an example's --option, or a {placeholder} in the command;"
              + " repeatable.")
  void vary(String assignment) {
    String[] parts = assignment.split("=", 2);
    if (parts.length < 2) {
      throw new UsageException("--vary takes NAME=VALUES, not '" + assignment + "'");
    }
    axes.add(Axis.of(parts[0].strip(), ValueList.parse(parts[1])));
  }

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      order = 5,
      description = "Changes a setting of every point; repeatable.")
  void set(String assignment) {
    settings.set(assignment);
  }

  @Option(names = "--verify", order = 6, description = "Verifies every point.")
  void verify(boolean on) {
    settings.verify(on);
  }

  boolean isEmpty() {
    return axes.isEmpty() && machine == null && settings.overrides().isEmpty();
  }

  Grid gridOf(Kind kind, List<String> words) {
    List<Axis> all = new ArrayList<>(axes);
    List<String> command = words;
    if (kind == Kind.REPLAY) {
      ReplayWords replay = ReplayWords.parse(words);
      if (replay.traces().size() > 1) {
        all.add(Axis.of("{trace}", replay.traces()));
        command = replay.wordsFor("{trace}");
      }
    }
    return new Grid(kind, command, machine, settings.overrides(), all);
  }
}

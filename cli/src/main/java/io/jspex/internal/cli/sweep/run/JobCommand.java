package io.jspex.internal.cli.sweep.run;

import io.jspex.internal.cli.sweep.plan.Axis;
import io.jspex.internal.cli.sweep.plan.Kind;
import io.jspex.internal.cli.sweep.plan.Placeholders;
import io.jspex.internal.cli.sweep.plan.Point;
import io.jspex.internal.cli.sweep.plan.Programs;
import io.jspex.internal.cli.sweep.store.SweepFolder;
import io.jspex.internal.hwmodel.settings.AgentOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The command line of a job, and what it adds to the environment. */
record JobCommand(List<String> words, Map<String, String> environment) {

  /** The job's first point speaks for it; {@code attempt} has a folder for each of its points. */
  static JobCommand of(
      SweepFolder folder, int number, Path attempt, Programs programs, List<String> javaOptions) {
    Point point = folder.plan().point(number);
    List<String> words = new ArrayList<>(programs.java());
    words.addAll(1, javaOptions);
    if (point.kind() == Kind.REPLAY) {
      words.addAll(programs.jspexArguments());
      words.addAll(List.of(TracePass.COMMAND, folder.path().toString(), attempt.toString()));
      return new JobCommand(words, Map.of());
    }
    Path out = attempt.resolve(SweepFolder.nameOf(number));
    String agent =
        "-javaagent:"
            + programs.agentJar()
            + "="
            + AgentOptions.format(point.machine(), point.overridesFor(out), out);
    if (point.kind() == Kind.EXEC) {
      words.clear();
    } else {
      words.add(agent);
    }
    if (point.kind() == Kind.EXAMPLE) {
      words.addAll(programs.exampleArguments());
    }
    Map<String, String> values =
        Map.of(Placeholders.OUT, out.toString(), Placeholders.AGENT, agent);
    words.addAll(new Placeholders(values).fill(point.words()));
    if (point.kind() == Kind.EXAMPLE && point.overrides().containsKey(Axis.SEED)) {
      words.addAll(List.of("--seed", Long.toString(point.settingsFor(out).number(Axis.SEED))));
    }
    return new JobCommand(words, Map.of("JSPEX_OUT", out.toString(), "JSPEX_AGENT", agent));
  }
}

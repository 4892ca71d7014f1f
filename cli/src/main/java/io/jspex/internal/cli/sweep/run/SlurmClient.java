package io.jspex.internal.cli.sweep.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Calls Slurm's own commands. */
final class SlurmClient {
  private static final int QUERIES_BEFORE_GIVING_UP = 4;
  private static final Duration BETWEEN_QUERIES = Duration.ofSeconds(5);

  private record Reply(int status, String text) {}

  private SlurmClient() {}

  /** Returns what sbatch printed, which has the job's id. */
  static String submit(List<String> options, Path script) {
    List<String> command = new ArrayList<>(List.of("sbatch"));
    command.addAll(options);
    command.add(script.toString());
    Reply reply = call(command);
    if (reply.status != 0) {
      throw new UsageException("Slurm refused the sweep: " + reply.text);
    }
    return reply.text;
  }

  /** Whether any task with this name waits or runs. A busy controller is asked again. */
  static boolean isQueued(String jobName) {
    for (int queries = 1; ; queries++) {
      Reply reply =
          call(List.of("squeue", "--noheader", "--all", "--format=%j", "--name=" + jobName));
      if (reply.status == 0) {
        return reply.text.contains(jobName);
      }
      if (queries == QUERIES_BEFORE_GIVING_UP) {
        throw new UsageException(
            "squeue failed: " + reply.text + "; the jobs go on, and this command collects them");
      }
      Pause.of(BETWEEN_QUERIES);
    }
  }

  private static Reply call(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    // A user's default filters could hide the tasks.
    builder.environment().keySet().removeIf(name -> name.startsWith("SQUEUE_"));
    try {
      Process process = builder.start();
      process.getOutputStream().close();
      String text = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Reply(process.onExit().join().exitValue(), text.strip().replace("\n", "; "));
    } catch (IOException e) {
      throw new UsageException(
          "cannot run " + command.get(0) + "; this sweep needs Slurm's commands on the PATH", e);
    }
  }
}

package io.jspex.internal.cli;

import io.jspex.internal.cli.sweep.plan.Programs;
import io.jspex.internal.cli.sweep.run.SlurmTask;
import io.jspex.internal.cli.sweep.run.TracePass;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The hidden commands with which a sweep starts its own processes. */
final class SweepWorkers {
  private SweepWorkers() {}

  @Command(name = TracePass.COMMAND, hidden = true)
  static final class Pass implements Runnable {
    @Parameters(index = "0")
    private Path sweep = Path.of("");

    @Parameters(index = "1")
    private Path attempt = Path.of("");

    @Override
    public void run() {
      TracePass.run(sweep, attempt);
    }
  }

  @Command(name = SlurmTask.COMMAND, hidden = true)
  static final class Task implements Runnable {
    private final Programs programs;

    @Parameters(index = "0")
    private Path sweep = Path.of("");

    @Parameters(index = "1")
    private Path array = Path.of("");

    @Parameters(index = "2")
    private int task;

    Task(Programs programs) {
      this.programs = programs;
    }

    @Override
    public void run() {
      PrintWriter log = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
      SlurmTask.run(sweep, array, task, programs, log);
    }
  }
}

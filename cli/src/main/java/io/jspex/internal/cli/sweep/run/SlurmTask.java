package io.jspex.internal.cli.sweep.run;

import io.jspex.internal.cli.sweep.plan.Programs;
import io.jspex.internal.cli.sweep.store.SweepFolder;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** What one task of a job array does on its node. */
public final class SlurmTask {
  public static final String COMMAND = "sweep-task";

  private SlurmTask() {}

  public static void run(Path sweep, Path array, int task, Programs programs, PrintWriter err) {
    SweepFolder folder = SweepFolder.open(sweep);
    Submission submission = Submission.read(array);
    Progress progress = new Progress(folder, err, Set.of());
    try (Supervisor supervisor =
        new Supervisor(
            folder, programs, submission.timeout(), submission.javaOptions(), progress)) {
      for (List<Integer> job : submission.jobsOf(task)) {
        // Slurm starts a task afresh when it requeues it.
        List<Integer> left = job.stream().filter(point -> !folder.outcome(point).isOk()).toList();
        if (!left.isEmpty()) {
          supervisor.run(left);
        }
      }
    }
  }
}

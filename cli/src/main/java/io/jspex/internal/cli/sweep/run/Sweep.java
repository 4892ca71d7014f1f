package io.jspex.internal.cli.sweep.run;

import io.jspex.internal.cli.sweep.plan.Programs;
import io.jspex.internal.cli.sweep.store.Disk;
import io.jspex.internal.cli.sweep.store.SweepFolder;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Runs whatever is left of a stored sweep. The caller holds the folder's lock. */
public record Sweep(SweepFolder folder, Programs programs, RunOptions options, PrintWriter err) {

  public List<Integer> pointsLeft() {
    return Jobs.left(folder, folder.numbers(), options).stream()
        .flatMap(List::stream)
        .sorted()
        .toList();
  }

  public void run() {
    List<Integer> left = pointsLeft();
    if (!left.isEmpty() && !Files.isDirectory(folder.plan().directory())) {
      throw new UsageException(
          "the sweep's points run in " + folder.plan().directory() + ", which is gone");
    }
    Set<Integer> done = new HashSet<>(folder.numbers());
    left.forEach(done::remove);
    Progress progress = new Progress(folder, err, done);
    int all = folder.numbers().size();
    progress.say(
        (all == 1 ? "1 point" : all + " points")
            + (done.isEmpty() ? "" : ", " + done.size() + " done before"));
    if (left.isEmpty()) {
      return;
    }
    SlurmExecutor slurm = new SlurmExecutor(folder, programs, options, progress);
    slurm.awaitEarlier();
    try (Supervisor supervisor =
        new Supervisor(folder, programs, options.timeout(), options.javaOptions(), progress)) {
      List<Attempt> orphans = supervisor.recover();
      if (!orphans.isEmpty()) {
        progress.say("taking over what an earlier command left running");
      }
      if (options.onSlurm()) {
        orphans.forEach(supervisor::finish);
        slurm.run(left);
        supervisor.recover().forEach(supervisor::finish);
      } else {
        new LocalExecutor(folder, supervisor, options).run(left, orphans);
      }
    }
    Disk.delete(folder.attempts());
  }
}

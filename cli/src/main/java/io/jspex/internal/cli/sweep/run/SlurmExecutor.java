package io.jspex.internal.cli.sweep.run;

import io.jspex.internal.cli.sweep.plan.Programs;
import io.jspex.internal.cli.sweep.store.Outcome;
import io.jspex.internal.cli.sweep.store.SweepFolder;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Submits points as a job array, and waits for it. The nodes must share the sweep's folder. */
record SlurmExecutor(SweepFolder folder, Programs programs, RunOptions options, Progress progress) {
  private static final Duration FIRST_PAUSE = Duration.ofSeconds(1);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

  /** Waits for the arrays of earlier commands, whose points must not run a second time. */
  void awaitEarlier() {
    for (Submission earlier : Submission.openIn(folder)) {
      if (SlurmClient.isQueued(earlier.jobName())) {
        progress.say("waiting for an earlier job array; " + howToCancel(earlier));
        await(earlier);
      }
      earlier.markEnded();
    }
  }

  void run(List<Integer> wanted) {
    List<List<Integer>> jobs = Jobs.left(folder, wanted, options);
    if (jobs.isEmpty()) {
      return;
    }
    Submission submission = Submission.create(folder, jobs, options);
    String throttle = options.jobs().isPresent() ? "%" + options.jobs().getAsInt() : "";
    // Of two values for an option sbatch takes the later, so the user's cannot replace these.
    List<String> sbatchOptions = new ArrayList<>(options.sbatchOptions());
    sbatchOptions.add("--job-name=" + submission.jobName());
    sbatchOptions.add("--array=0-" + (submission.tasks() - 1) + throttle);
    sbatchOptions.add("--output=" + submission.logPattern());
    Path script = submission.writeScript(folder, programs);
    try {
      progress.say(SlurmClient.submit(sbatchOptions, script));
    } catch (UsageException refused) {
      // A busy controller may have taken the array although its answer never came.
      if (!String.valueOf(refused.getMessage()).contains("timed out")) {
        submission.markEnded();
      }
      throw refused;
    }
    progress.say("the array goes on if this command is stopped; " + howToCancel(submission));
    await(submission);
    submission.markEnded();
    if (wanted.stream().anyMatch(point -> !folder.outcome(point).isFinal())) {
      progress.say("Slurm ended some tasks early; their logs are in " + submission.path());
    }
  }

  private static String howToCancel(Submission submission) {
    return "to cancel it: scancel --name " + submission.jobName();
  }

  private void await(Submission submission) {
    List<Integer> waiting = new ArrayList<>();
    submission.jobs().forEach(waiting::addAll);
    Duration pause = FIRST_PAUSE;
    for (boolean queued = true; queued; ) {
      Pause.of(pause);
      pause = pause.compareTo(LONGEST_PAUSE) < 0 ? pause.plus(pause.dividedBy(10)) : pause;
      queued = SlurmClient.isQueued(submission.jobName());
      for (Integer point : List.copyOf(waiting)) {
        // Until the array has ended, a failure may be the old one that is being retried.
        Outcome outcome = folder.outcome(point);
        if (queued ? outcome.isOk() : outcome.isFinal()) {
          waiting.remove(point);
          progress.ended(point);
        }
      }
    }
  }
}

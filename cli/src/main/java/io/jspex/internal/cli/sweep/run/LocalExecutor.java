package io.jspex.internal.cli.sweep.run;

import io.jspex.internal.cli.sweep.store.SweepFolder;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Runs the points that are left as processes of this host, a few at a time. */
record LocalExecutor(SweepFolder folder, Supervisor supervisor, RunOptions options) {

  /** Orphans of a killed sweep are waited for, and take up a place meanwhile. */
  void run(List<Integer> wanted, List<Attempt> orphans) {
    List<Runnable> work = new ArrayList<>();
    List<Integer> unclaimed = new ArrayList<>(wanted);
    for (Attempt orphan : orphans) {
      List<Integer> points = Attempt.pointsIn(orphan.path);
      unclaimed.removeAll(points);
      work.add(
          () -> {
            supervisor.finish(orphan);
            Jobs.left(folder, points, options).forEach(supervisor::run);
          });
    }
    Jobs.left(folder, unclaimed, options).forEach(job -> work.add(() -> supervisor.run(job)));
    runAll(work);
  }

  private void runAll(List<Runnable> work) {
    ExecutorService pool =
        Executors.newFixedThreadPool(
            options.jobs().orElse(Runtime.getRuntime().availableProcessors()));
    try {
      List<CompletableFuture<Void>> started =
          work.stream().map(job -> CompletableFuture.runAsync(job, pool)).toList();
      started.forEach(CompletableFuture::join);
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      // Jobs that are still queued do nothing once the supervisor is closed.
      pool.shutdown();
    }
  }
}

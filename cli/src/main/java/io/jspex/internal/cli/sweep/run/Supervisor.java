package io.jspex.internal.cli.sweep.run;

import io.jspex.internal.cli.sweep.plan.Programs;
import io.jspex.internal.cli.sweep.store.Disk;
import io.jspex.internal.cli.sweep.store.Outcome;
import io.jspex.internal.cli.sweep.store.SweepFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Takes jobs on this host from start to commit. When this JVM is told to stop, they stop too. */
final class Supervisor implements AutoCloseable {
  private final SweepFolder folder;
  private final Programs programs;
  private final Optional<Duration> timeout;
  private final List<String> javaOptions;
  private final Progress progress;
  private final Thread hook = new Thread(this::stop);

  private final Set<Attempt> watched = new HashSet<>();
  private boolean stopped;

  Supervisor(
      SweepFolder folder,
      Programs programs,
      Optional<Duration> timeout,
      List<String> javaOptions,
      Progress progress) {
    this.folder = folder;
    this.programs = programs;
    this.timeout = timeout;
    this.javaOptions = javaOptions;
    this.progress = progress;
    Runtime.getRuntime().addShutdownHook(hook);
  }

  void run(List<Integer> job) {
    start(job).ifPresent(this::finish);
  }

  private synchronized Optional<Attempt> start(List<Integer> job) {
    if (stopped) {
      return Optional.empty();
    }
    Path path = Attempt.prepare(folder, job);
    JobCommand command = JobCommand.of(folder, job.get(0), path, programs, javaOptions);
    Attempt attempt = Attempt.start(path, command, folder.plan().directory(), programs.build());
    watched.add(attempt);
    return Optional.of(attempt);
  }

  /** Commits what earlier commands left finished, and returns the attempts that still run. */
  List<Attempt> recover() {
    List<Attempt> running = new ArrayList<>();
    for (Attempt attempt : Attempt.leftIn(folder)) {
      synchronized (this) {
        watched.add(attempt);
      }
      if (attempt.isRunning()) {
        running.add(attempt);
      } else {
        finish(attempt);
      }
    }
    return running;
  }

  void finish(Attempt attempt) {
    List<Integer> job = Attempt.pointsIn(attempt.path);
    Attempt.Ending ending = attempt.await(timeout.map(each -> each.multipliedBy(job.size())));
    synchronized (this) {
      watched.remove(attempt);
      if (!stopped) {
        job.forEach(point -> commit(attempt, point, ending));
        attempt.delete();
      }
    }
  }

  private void commit(Attempt attempt, int point, Attempt.Ending ending) {
    Path own = attempt.path.resolve(SweepFolder.nameOf(point));
    for (String log : List.of(Attempt.STDOUT, Attempt.STDERR)) {
      Path shared = attempt.path.resolve(log);
      if (Files.exists(shared) && !Files.exists(own.resolve(log))) {
        Disk.change(own, () -> Files.copy(shared, own.resolve(log)));
      }
    }
    Outcome outcome = new Verdict(folder.plan().point(point), own, ending, attempt.build).outcome();
    folder.commit(point, own, outcome);
    progress.ended(point);
  }

  private synchronized void stop() {
    stopped = true;
    watched.forEach(Attempt::kill);
  }

  @Override
  public void close() {
    stop();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The points were cut short, so the caller must not go on to report them.
      Pause.untilExit();
    }
  }
}

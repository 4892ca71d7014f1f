package io.jspex.internal.cli.sweep.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.jspex.internal.cli.sweep.store.Disk;
import io.jspex.internal.cli.sweep.store.Json;
import io.jspex.internal.cli.sweep.store.SweepFolder;
import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * One start of a job, in a folder that no other start uses. All that is known of it is on disk: a
 * shell outlives the sweep to write down the exit status, so a later sweep can take it over.
 */
final class Attempt {
  static final String STDOUT = "stdout.txt";
  static final String STDERR = "stderr.txt";

  private static final String RECORD = "attempt.json";
  private static final String EXIT_STATUS = "exit-status";
  private static final Duration POLL = Duration.ofMillis(40);

  /** Waits for a line first, so that no command runs before its shell is on record. */
  private static final String SHELL =
      "read -r go || exit; file=$1; shift; (exec \"$@\" </dev/null); echo $? >\"$file\"";

  final Path path;
  final String build;

  private final long startMillis;

  /** The shell, and then the command once it has been seen. */
  private final List<KnownProcess> processes;

  /**
   * How the process ended.
   *
   * @param status empty if it was killed with its shell
   * @param exceeded the time limit, if it was killed for that
   */
  record Ending(OptionalInt status, Optional<Duration> exceeded, double seconds) {}

  private Attempt(Path path, String build, long startMillis, List<KnownProcess> processes) {
    this.startMillis = startMillis;
    this.path = path;
    this.build = build;
    this.processes = new CopyOnWriteArrayList<>(processes);
  }

  /** Makes the folder of a new attempt, with one inside for each point. */
  static Path prepare(SweepFolder folder, List<Integer> job) {
    Path path = folder.attempts().resolve(UUID.randomUUID().toString());
    for (int point : job) {
      Disk.change(path, () -> Files.createDirectories(path.resolve(SweepFolder.nameOf(point))));
    }
    return path;
  }

  static Attempt start(Path path, JobCommand command, Path directory, String build) {
    List<String> words = new ArrayList<>(List.of("/bin/sh", "-c", SHELL, "jspex"));
    words.add(path.resolve(EXIT_STATUS).toString());
    words.addAll(command.words());
    ProcessBuilder builder =
        new ProcessBuilder(words)
            .directory(directory.toFile())
            .redirectOutput(path.resolve(STDOUT).toFile())
            .redirectError(path.resolve(STDERR).toFile());
    builder.environment().putAll(command.environment());
    try {
      Process shell = builder.start();
      try (OutputStream go = shell.getOutputStream()) {
        Attempt attempt =
            new Attempt(
                path,
                build,
                System.currentTimeMillis(),
                List.of(KnownProcess.of(shell.toHandle())));
        attempt.save();
        go.write('\n');
        return attempt;
      }
    } catch (IOException e) {
      throw new UsageException("cannot start a point: " + Text.reason(e), e);
    }
  }

  /** The attempts of earlier commands, whether or not they still run. */
  static List<Attempt> leftIn(SweepFolder folder) {
    List<Attempt> attempts = new ArrayList<>();
    for (Path path : Disk.list(folder.attempts())) {
      if (Files.exists(path.resolve(RECORD))) {
        Json json = Json.read(path.resolve(RECORD), SweepFolder.FORMAT);
        List<KnownProcess> processes =
            json.get("processes").items().stream().map(KnownProcess::from).toList();
        attempts.add(
            new Attempt(
                path,
                json.get("build").text(),
                json.get("started").number().longValue(),
                processes));
      } else {
        Disk.delete(path);
      }
    }
    return attempts;
  }

  /** The points of an attempt that have not been committed yet. */
  static List<Integer> pointsIn(Path path) {
    return Disk.list(path).stream()
        .map(Disk::name)
        .filter(name -> name.matches("\\d{1,9}"))
        .map(Integer::valueOf)
        .sorted()
        .toList();
  }

  private void save() {
    List<?> known = processes.stream().map(KnownProcess::members).toList();
    Json.write(
        path.resolve(RECORD),
        Map.of(
            "format",
            SweepFolder.FORMAT,
            "build",
            build,
            "started",
            startMillis,
            "processes",
            known));
  }

  boolean isRunning() {
    return processes.get(0).running().isPresent();
  }

  /** Waits for the end, and leaves no process behind. */
  Ending await(Optional<Duration> limit) {
    boolean wasRunning = isRunning();
    Optional<Duration> exceeded = Optional.empty();
    while (exceeded.isEmpty() && isRunning()) {
      noteCommand();
      Pause.of(POLL);
      exceeded = limit.filter(most -> System.currentTimeMillis() - startMillis > most.toMillis());
    }
    OptionalInt status = exitStatus();
    kill();
    long ended =
        wasRunning ? System.currentTimeMillis() : path.resolve(EXIT_STATUS).toFile().lastModified();
    double seconds = Math.max(0, ended - startMillis) / 1e3;
    return new Ending(status, status.isPresent() ? Optional.empty() : exceeded, seconds);
  }

  /** Records the command too, so that it can still be found if its shell is killed. */
  private void noteCommand() {
    if (processes.size() == 1) {
      processes.get(0).running().stream()
          .flatMap(ProcessHandle::children)
          .findFirst()
          .ifPresent(
              command -> {
                processes.add(KnownProcess.of(command));
                save();
              });
    }
  }

  void kill() {
    processes.forEach(KnownProcess::killWithDescendants);
  }

  private OptionalInt exitStatus() {
    try {
      String line = Files.readString(path.resolve(EXIT_STATUS), ISO_8859_1);
      return line.matches("\\d{1,3}\n")
          ? OptionalInt.of(Integer.parseInt(line.strip()))
          : OptionalInt.empty();
    } catch (NoSuchFileException neverWritten) {
      return OptionalInt.empty();
    } catch (IOException e) {
      throw new UsageException("cannot read " + path + ": " + Text.reason(e), e);
    }
  }

  /** The record goes first: whatever remains without one is known to be rubbish. */
  void delete() {
    Disk.delete(path.resolve(RECORD));
    Disk.delete(path);
  }
}

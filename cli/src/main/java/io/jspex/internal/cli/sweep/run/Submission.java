package io.jspex.internal.cli.sweep.run;

import io.jspex.internal.cli.sweep.plan.Programs;
import io.jspex.internal.cli.sweep.store.Disk;
import io.jspex.internal.cli.sweep.store.Json;
import io.jspex.internal.cli.sweep.store.SweepFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One job array, in a folder with its script and logs. Slurm knows it by the folder's name, which
 * exists before sbatch runs, so a kill cannot lose track of it.
 */
record Submission(
    Path path, List<List<Integer>> jobs, Optional<Duration> timeout, List<String> javaOptions) {
  /** Slurm's default MaxArraySize allows no more. */
  private static final int MOST_TASKS = 1000;

  private static final String RECORD = "submission.json";
  private static final String ENDED = "ended";

  static Submission create(SweepFolder folder, List<List<Integer>> jobs, RunOptions options) {
    Path path = folder.submissions().resolve("jspex-" + UUID.randomUUID());
    Json.write(
        path.resolve(RECORD),
        Map.of(
            "format",
            SweepFolder.FORMAT,
            "jobs",
            jobs,
            "timeout_millis",
            options.timeout().orElse(Duration.ZERO).toMillis(),
            "java_options",
            options.javaOptions()));
    return new Submission(path, jobs, options.timeout(), options.javaOptions());
  }

  static Submission read(Path path) {
    Json json = Json.read(path.resolve(RECORD), SweepFolder.FORMAT);
    Duration timeout = Duration.ofMillis(json.get("timeout_millis").number().longValue());
    return new Submission(
        path,
        json.get("jobs").items().stream()
            .map(job -> job.items().stream().map(point -> point.number().intValue()).toList())
            .toList(),
        Optional.of(timeout).filter(limit -> !limit.isZero()),
        json.get("java_options").texts());
  }

  /** Those that may still be in Slurm's queue. */
  static List<Submission> openIn(SweepFolder folder) {
    return Disk.list(folder.submissions()).stream()
        .filter(path -> Files.exists(path.resolve(RECORD)) && !Files.exists(path.resolve(ENDED)))
        .map(Submission::read)
        .toList();
  }

  void markEnded() {
    Disk.write(path.resolve(ENDED), "");
  }

  String jobName() {
    return Disk.name(path);
  }

  /** Slurm expands % in a log's whole path, and cannot name one with a backslash at all. */
  String logPattern() {
    String folder = path.toString();
    return folder.contains("\\") ? "/dev/null" : folder.replace("%", "%%") + "/task-%a.log";
  }

  int tasks() {
    return Math.min(jobs.size(), MOST_TASKS);
  }

  List<List<Integer>> jobsOf(int task) {
    return IntStream.range(0, jobs.size())
        .filter(job -> job % tasks() == task)
        .mapToObj(jobs::get)
        .toList();
  }

  /** The script names only programs and folders; the points' words never meet a shell. */
  Path writeScript(SweepFolder folder, Programs programs) {
    List<String> words =
        new ArrayList<>(List.of(programs.java().get(0), "-XX:TieredStopAtLevel=1", "-Xmx256m"));
    words.addAll(programs.jspexArguments());
    words.addAll(List.of(SlurmTask.COMMAND, folder.path().toString(), path.toString()));
    String command = words.stream().map(Submission::quoted).collect(Collectors.joining(" "));
    Path script = path.resolve("job.sh");
    Disk.write(
        script,
        String.join(
            "\n",
            "#!/bin/sh",
            "cd " + quoted(folder.plan().directory().toString()) + " || exit",
            "exec " + command + " \"$SLURM_ARRAY_TASK_ID\"",
            ""));
    return script;
  }

  private static String quoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }
}

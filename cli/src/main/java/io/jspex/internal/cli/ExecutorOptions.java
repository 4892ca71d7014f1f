package io.jspex.internal.cli;

import io.jspex.internal.cli.sweep.run.RunOptions;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** The options that say how and where the points of a sweep run. */
final class ExecutorOptions {
  static final int DEFAULT_PASS_SIZE = 32;

  private static final Pattern TIME = Pattern.compile("(\\d{1,9}(?:\\.\\d+)?)([smh]?)");

  private OptionalInt jobs = OptionalInt.empty();
  private Optional<Duration> timeout = Optional.empty();
  private boolean onSlurm;

  @Option(
      names = "--sbatch",
      paramLabel = "OPTION",
      order = 23,
      description = "An option for sbatch, as in --sbatch=--partition=short; repeatable.")
  private List<String> sbatchOptions = new ArrayList<>();

  @Option(
      names = "--jobs",
      paramLabel = "N",
      order = 20,
      description = "Processes at one time (default: this host's processors; no limit on Slurm).")
  void jobs(int count) {
    if (count < 1) {
      throw new UsageException("--jobs must be at least 1");
    }
    jobs = OptionalInt.of(count);
  }

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      order = 21,
      description = "Stops a point after this long: seconds, or 10m or 2h (default: never).")
  void timeout(String text) {
    Matcher time = TIME.matcher(text);
    long millis = 0;
    if (time.matches()) {
      double unit = Math.pow(60, "smh".indexOf(time.group(2)));
      millis = Math.round(Double.parseDouble(time.group(1)) * unit * 1000);
    }
    if (millis == 0) {
      throw new UsageException(
          "--timeout takes a time above 0, such as 90, 10m or 2h, not '" + text + "'");
    }
    timeout = Optional.of(Duration.ofMillis(millis));
  }

  @Option(
      names = "--executor",
      paramLabel = "NAME",
      order = 22,
      description = "local (the default), or slurm for a job array.")
  void executor(String name) {
    if (!name.equals("local") && !name.equals("slurm")) {
      throw new UsageException("--executor takes local or slurm, not '" + name + "'");
    }
    onSlurm = name.equals("slurm");
  }

  RunOptions toRunOptions(int passSize, boolean retriesFailed, List<String> javaOptions) {
    if (!onSlurm && !sbatchOptions.isEmpty()) {
      throw new UsageException("--sbatch needs --executor slurm");
    }
    for (String option : sbatchOptions) {
      if (!option.startsWith("-")) {
        throw new UsageException("--sbatch takes an option with its value, as in --time=10");
      }
      if (option.startsWith("-M")
          || option.startsWith("--cluster=")
          || option.startsWith("--clusters")) {
        throw new UsageException(
            "squeue must look at that cluster too, so name it in SLURM_CLUSTERS instead");
      }
    }
    return new RunOptions(
        onSlurm, jobs, timeout, passSize, retriesFailed, sbatchOptions, javaOptions);
  }
}

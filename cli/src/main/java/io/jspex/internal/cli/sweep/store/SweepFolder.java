package io.jspex.internal.cli.sweep.store;

import io.jspex.internal.cli.sweep.plan.Plan;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A stored sweep. A point's folder appears under {@code points} by one rename, complete with its
 * outcome, so a kill at any moment leaves it either done or not begun.
 *
 * @param path absolute
 */
public record SweepFolder(Path path, Plan plan) {
  /** Of every file that a sweep stores. Later releases must go on reading each earlier one. */
  public static final int FORMAT = 1;

  private static final String PLAN = "sweep.json";
  private static final String POINTS = "points";
  private static final String OUTCOME = "outcome.json";

  public static boolean holdsSweep(Path path) {
    return Files.exists(path.resolve(PLAN));
  }

  public static SweepFolder open(Path path) {
    return new SweepFolder(path.toAbsolutePath(), PlanFile.read(path.resolve(PLAN)));
  }

  /** Stores the plan, or finds it stored already. */
  public static SweepFolder openFor(Plan plan, Path path) {
    if (holdsSweep(path)) {
      SweepFolder stored = open(path);
      Optional<String> difference = plan.differenceFrom(stored.plan);
      if (difference.isPresent()) {
        throw new UsageException(
            path + " holds a different sweep: " + difference.get() + "; choose another --out");
      }
      return stored;
    }
    SweepFolder folder = new SweepFolder(path.toAbsolutePath(), plan);
    for (Path own : List.of(path.resolve(POINTS), folder.attempts(), folder.submissions())) {
      if (Files.exists(own)) {
        throw new UsageException(own + " exists, but " + PLAN + " does not; choose another --out");
      }
    }
    PlanFile.write(path.resolve(PLAN), plan);
    return folder;
  }

  /** Where points are while they run. */
  public Path attempts() {
    return path.resolve("running");
  }

  public Path submissions() {
    return path.resolve("slurm");
  }

  public static String nameOf(int point) {
    return String.format(Locale.ROOT, "%04d", point);
  }

  public Path folderOf(int point) {
    return path.resolve(POINTS).resolve(nameOf(point));
  }

  public List<Integer> numbers() {
    return IntStream.rangeClosed(1, plan.points().size()).boxed().toList();
  }

  public Outcome outcome(int point) {
    Path file = folderOf(point).resolve(OUTCOME);
    return Files.exists(file) ? Outcome.read(file) : Outcome.MISSING;
  }

  /** Makes a finished run the point's own, unless the point has succeeded before. */
  public void commit(int point, Path finished, Outcome outcome) {
    if (outcome(point).isOk()) {
      return;
    }
    Path target = folderOf(point);
    outcome.write(finished.resolve(OUTCOME));
    Disk.delete(target.resolve(OUTCOME));
    Disk.delete(target);
    Disk.change(
        target,
        () -> {
          Files.createDirectories(path.resolve(POINTS));
          Files.move(finished, target, StandardCopyOption.ATOMIC_MOVE);
        });
  }

  public List<Row> rows() {
    return numbers().stream().map(this::row).toList();
  }

  private Row row(int point) {
    Outcome outcome = outcome(point);
    Optional<Figures> figures =
        outcome.hasResult() ? Optional.of(Figures.read(folderOf(point))) : Optional.empty();
    return new Row(point, plan.point(point).labels(), outcome, figures);
  }
}

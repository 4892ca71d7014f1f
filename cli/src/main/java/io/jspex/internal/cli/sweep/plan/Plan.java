package io.jspex.internal.cli.sweep.plan;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Everything that makes one sweep differ from another. Points are numbered from 1.
 *
 * @param directory where the points run
 * @param fingerprints of what the points depend on, when the sweep began
 */
public record Plan(Path directory, List<Point> points, Map<String, String> fingerprints) {

  /** Checks every point, to be run from the working directory. */
  public static Plan checked(List<Point> points, Programs programs) {
    Path directory = Path.of("").toAbsolutePath();
    new PointCheck(directory, programs).checkAll(points);
    return new Plan(directory, points, Fingerprints.of(directory, points, programs));
  }

  public Point point(int number) {
    return points.get(number - 1);
  }

  /** The names of the axes, in order. */
  public List<String> labels() {
    return points.stream().flatMap(point -> point.labels().keySet().stream()).distinct().toList();
  }

  /** How a stored plan's points differ from these, if they do. */
  public Optional<String> differenceFrom(Plan stored) {
    if (!directory.equals(stored.directory)) {
      return Optional.of("it was started in " + stored.directory);
    }
    if (points.size() != stored.points.size()) {
      return Optional.of("it has " + stored.points.size() + " points, not " + points.size());
    }
    for (int number = 1; number <= points.size(); number++) {
      Point ours = point(number);
      Point theirs = stored.point(number);
      if (!ours.equals(theirs)) {
        boolean sameLabels = ours.labels().equals(theirs.labels());
        return Optional.of(
            "its point %d is %s, not %s"
                .formatted(number, describe(theirs, sameLabels), describe(ours, sameLabels)));
      }
    }
    return Optional.empty();
  }

  private static String describe(Point point, boolean inFull) {
    if (!inFull) {
      return "(" + point.describe() + ")";
    }
    return "(%s %s on %s with %s)"
        .formatted(
            point.kind().word(),
            String.join(" ", point.words()),
            point.machine(),
            point.overrides());
  }

  /** What is no longer as it was when the sweep began. */
  public List<String> changes(Programs programs) {
    return changesIn(new Plan(directory, points, Fingerprints.of(directory, points, programs)));
  }

  /** The same, where a later plan of these points has looked already. */
  public List<String> changesIn(Plan later) {
    return fingerprints.entrySet().stream()
        .filter(then -> !then.getValue().equals(later.fingerprints.get(then.getKey())))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** A short name that differs between plans. */
  public String digest() {
    return Fingerprints.ofText(toString());
  }
}

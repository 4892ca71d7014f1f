package io.jspex.internal.cli.claims;

import io.jspex.internal.cli.sweep.plan.Grid;
import io.jspex.internal.cli.sweep.plan.Point;
import io.jspex.internal.cli.sweep.plan.Programs;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A paper's claims, and the experiments that measure them. */
public final class Paper {
  final String name;
  final String citation;
  final List<Claim> claims;

  /** The claims that a quick run leaves out. */
  final int omitted;

  private final List<Grid> experiments;
  private final Map<String, Watch> watches;

  Paper(
      String name,
      String citation,
      List<Grid> experiments,
      Map<String, Watch> watches,
      List<Claim> claims,
      int omitted) {
    this.name = name;
    this.citation = citation;
    this.experiments = experiments;
    this.watches = watches;
    this.claims = claims;
    this.omitted = omitted;
  }

  public String name() {
    return name;
  }

  Watch watchOf(Map<String, String> labels) {
    return watches.getOrDefault(labels.get(Runs.EXPERIMENT), new Watch(Map.of()));
  }

  /** The runs that some claim or cause reads. Finding them checks every quantity. */
  public List<Point> points(Programs programs) {
    List<Point> all = experiments.stream().flatMap(grid -> grid.points(programs).stream()).toList();
    Set<Map<String, String>> read = new HashSet<>();
    Runs unmeasured =
        new Runs(
            all.stream()
                .flatMap(point -> watchOf(point.labels()).expand(point.labels()).stream())
                .toList(),
            (run, counter) -> {
              read.add(watchOf(run).pointOf(run));
              return Double.NaN;
            });
    for (Claim claim : claims) {
      try {
        claim.findings(unmeasured);
      } catch (UsageException e) {
        throw new UsageException(claim.origin() + ": " + e.getMessage(), e);
      }
    }
    return all.stream().filter(point -> read.contains(point.labels())).toList();
  }
}

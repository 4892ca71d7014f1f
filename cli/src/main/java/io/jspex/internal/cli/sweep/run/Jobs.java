package io.jspex.internal.cli.sweep.run;

import io.jspex.internal.cli.sweep.plan.Kind;
import io.jspex.internal.cli.sweep.plan.Point;
import io.jspex.internal.cli.sweep.plan.ReplayWords;
import io.jspex.internal.cli.sweep.store.Outcome;
import io.jspex.internal.cli.sweep.store.SweepFolder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Divides the points that are left into jobs. A job is the points that one process runs. */
final class Jobs {
  private Jobs() {}

  static List<List<Integer>> left(SweepFolder folder, List<Integer> among, RunOptions options) {
    List<List<Integer>> jobs = new ArrayList<>();
    Map<ReplayWords.Reading, List<Integer>> passes = new HashMap<>();
    for (int number : among) {
      Outcome outcome = folder.outcome(number);
      if (options.retriesFailed() ? outcome.isOk() : outcome.isFinal()) {
        continue;
      }
      Point point = folder.plan().point(number);
      if (!canSharePass(point)) {
        jobs.add(List.of(number));
        continue;
      }
      ReplayWords.Reading reading = ReplayWords.parse(point.words()).reading();
      List<Integer> pass = passes.get(reading);
      if (pass == null || pass.size() == options.passSize()) {
        pass = new ArrayList<>();
        passes.put(reading, pass);
        jobs.add(pass);
      }
      pass.add(number);
    }
    return jobs;
  }

  /** A user's own part may throw, hang or keep static state, and must not affect other points. */
  private static boolean canSharePass(Point point) {
    return point.kind() == Kind.REPLAY
        && point.settingsFor(Path.of("")).file("plugin.path") == null;
  }
}

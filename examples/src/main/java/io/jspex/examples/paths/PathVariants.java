package io.jspex.examples.paths;

import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.command.Report;
import io.jspex.examples.graph.Graph;
import io.jspex.examples.threads.Team;
import java.util.List;

/** The further versions of sssp and bfs: on threads, and for sssp as unordered tasks. */
final class PathVariants {
  static final Option UNORDERED =
      new Option("--unordered", "", "run tasks that are right in any order, without rollback");

  private static final Option THREADS =
      new Option("--threads", "N", "run the software-parallel version on N threads, not tasks");

  private final boolean weighted;

  PathVariants(String example) {
    this.weighted = example.equals("sssp");
  }

  List<Option> options() {
    return weighted ? List.of(THREADS, UNORDERED) : List.of(THREADS);
  }

  void search(Options options, Report report, Graph graph, int source, long[] distances) {
    options.refuseBoth(Option.SERIAL, THREADS);
    options.refuseBoth(Option.SERIAL, UNORDERED);
    options.refuseBoth(THREADS, UNORDERED);
    int threads = options.count(THREADS, Team.MAX_THREADS, 1);
    if (options.has(UNORDERED)) {
      report.time(() -> UnorderedSssp.search(graph, source, distances));
    } else if (weighted) {
      BellmanFord.search(graph, source, distances, threads);
    } else {
      ParallelBfs.search(graph, source, distances, threads);
    }
  }
}

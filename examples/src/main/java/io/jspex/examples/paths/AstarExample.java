package io.jspex.examples.paths;

import io.jspex.Regions;
import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.command.Report;
import io.jspex.examples.graph.Graph;
import io.jspex.examples.graph.GraphOptions;
import io.jspex.examples.graph.RoadMap;
import io.jspex.examples.input.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The astar command: get a map, and find the length of the shortest route between two nodes. */
public final class AstarExample implements Example {
  private static final int DEFAULT_NODES = 32_000;
  private static final Option SIZE = Option.size("nodes", DEFAULT_NODES);
  private static final Option TARGET =
      new Option("--target", "N", "the goal, by its id in the file (default: the highest id)");
  private static final Option COORDINATES =
      new Option("--coordinates", "FILE", "the nodes' places (default: the .co beside the graph)");

  @Override
  public String name() {
    return "astar";
  }

  @Override
  public String summary() {
    return "A* search for the shortest route between two nodes of a map or a generated one";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.INPUT,
        GraphOptions.FORMAT,
        COORDINATES,
        SIZE,
        Option.SEED,
        GraphOptions.SOURCE,
        TARGET,
        Option.SERIAL,
        PathVariants.UNORDERED);
  }

  @Override
  public void run(Options options, Report report) {
    options.refuseBoth(Option.SERIAL, PathVariants.UNORDERED);
    RoadMap map = map(options);
    Graph graph = map.graph;
    int source = GraphOptions.node(options, GraphOptions.SOURCE, graph, 0);
    int goal = GraphOptions.node(options, TARGET, graph, graph.nodes() - 1);
    Estimate estimate = new Estimate(map, goal);
    long[] distances = Distances.unseen(graph.nodes());
    if (options.has(Option.SERIAL)) {
      report.time(
          () ->
              Regions.measure(
                  name(), () -> SerialAstar.search(graph, estimate, source, distances)));
    } else if (options.has(PathVariants.UNORDERED)) {
      report.time(() -> UnorderedAstar.search(graph, estimate, source, distances));
    } else {
      report.time(() -> Astar.search(graph, estimate, source, distances));
    }
    report.remark(describe(estimate));
    if (distances[goal] == Distances.UNSEEN) {
      report.put("distance", "unreachable");
    } else {
      report.put("distance", distances[goal]);
    }
  }

  private static String describe(Estimate estimate) {
    return estimate.scale() == 0
        ? "the estimate is 0, so this is Dijkstra's search: an arc of weight 0 joins two places, or no arc does"
        : String.format(Locale.ROOT, "the estimate is %.4g x the straight line", estimate.scale());
  }

  private static RoadMap map(Options options) {
    options.refuseWithout(COORDINATES, Option.INPUT);
    long seed = options.seed();
    if (!GraphOptions.namesFile(options, SIZE)) {
      return RoadMap.generate(options.count(SIZE, Graph.MAX_NODES, DEFAULT_NODES), seed);
    }
    Graph graph = GraphOptions.read(options);
    return RoadMap.read(
        graph,
        options
            .file(COORDINATES)
            .orElseGet(() -> coordinatesBeside(options.input().orElseThrow())));
  }

  private static Path coordinatesBeside(Path graphFile) {
    String stem =
        String.valueOf(graphFile.getFileName()).replaceFirst("(?i)(\\.[^.]*)?(\\.gz)?$", "");
    return Stream.of(".co", ".co.gz", ".CO", ".CO.GZ")
        .map(extension -> graphFile.resolveSibling(stem + extension))
        .filter(Files::exists)
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "%s: there is no %s.co or %s.co.gz beside it; give --coordinates FILE"
                        .formatted(graphFile, stem, stem)));
  }
}

package io.jspex.examples.paths;

import io.jspex.Regions;
import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.command.Report;
import io.jspex.examples.graph.Graph;
import io.jspex.examples.graph.GraphGenerators;
import io.jspex.examples.graph.GraphOptions;
import java.util.List;

/** The command that sssp and bfs share: get a graph, search it from one node, and summarise. */
public final class PathExample implements Example {
  private static final Option FORMAT = GraphOptions.FORMAT;
  private static final Option SOURCE = GraphOptions.SOURCE;

  private interface Generator {
    Graph generate(int nodes, long seed);
  }

  private interface Search {
    void search(Graph graph, int source, long[] distances);
  }

  private final String name;
  private final String summary;
  private final int defaultNodes;
  private final Option size;
  private final Generator generator;
  private final Search tasks;
  private final Search serial;

  private PathExample(
      String name,
      String summary,
      int defaultNodes,
      Generator generator,
      Search tasks,
      Search serial) {
    this.name = name;
    this.summary = summary;
    this.defaultNodes = defaultNodes;
    this.size = Option.size("nodes", defaultNodes);
    this.generator = generator;
    this.tasks = tasks;
    this.serial = serial;
  }

  public static Example sssp() {
    return new PathExample(
        "sssp",
        "Dijkstra's shortest paths from one node of a graph or a generated road grid",
        25_000,
        GraphGenerators::roadGrid,
        Sssp::search,
        SerialSearches::dijkstra);
  }

  public static Example bfs() {
    return new PathExample(
        "bfs",
        "Breadth-first search from one node of a graph or a generated triangle mesh",
        16_000,
        GraphGenerators::triangleMesh,
        Bfs::search,
        SerialSearches::breadthFirst);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String summary() {
    return summary;
  }

  @Override
  public List<Option> options() {
    return List.of(Option.INPUT, FORMAT, size, Option.SEED, SOURCE, Option.SERIAL);
  }

  @Override
  public List<Option> variantOptions() {
    return new PathVariants(name).options();
  }

  @Override
  public void run(Options options, Report report) {
    long seed = options.seed();
    Graph graph =
        GraphOptions.namesFile(options, size)
            ? GraphOptions.read(options)
            : generator.generate(options.count(size, Graph.MAX_NODES, defaultNodes), seed);
    int source = GraphOptions.node(options, SOURCE, graph, 0);
    long[] distances = Distances.unseen(graph.nodes());
    if (options.hasAnyBeyond(options())) {
      new PathVariants(name).search(options, report, graph, source, distances);
    } else if (options.has(Option.SERIAL)) {
      report.time(() -> Regions.measure(name, () -> serial.search(graph, source, distances)));
    } else {
      report.time(() -> tasks.search(graph, source, distances));
    }
    Distances.summarise(distances, report);
  }
}

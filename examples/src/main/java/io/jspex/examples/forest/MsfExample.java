package io.jspex.examples.forest;

import io.jspex.Regions;
import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.command.Report;
import io.jspex.examples.graph.GraphOptions;
import io.jspex.examples.graph.Kronecker;
import io.jspex.examples.graph.SimpleGraph;
import java.util.List;

/** The msf command: get a graph, span it, and summarise the forest. */
public final class MsfExample implements Example {
  private static final int DEFAULT_NODES = 4096;
  private static final Option SIZE = Option.size("nodes", DEFAULT_NODES);

  @Override
  public String name() {
    return "msf";
  }

  @Override
  public String summary() {
    return "Kruskal's minimum spanning forest of a graph or a generated Kronecker graph";
  }

  @Override
  public List<Option> options() {
    return List.of(Option.INPUT, GraphOptions.FORMAT, SIZE, Option.SEED, Option.SERIAL);
  }

  @Override
  public void run(Options options, Report report) {
    long seed = options.seed();
    SimpleGraph graph =
        new SimpleGraph(
            GraphOptions.namesFile(options, SIZE)
                ? GraphOptions.read(options)
                : Kronecker.generate(
                    options.count(SIZE, Kronecker.MAX_NODES, DEFAULT_NODES), seed));
    Edges edges = new Edges(graph);
    Forest forest = new Forest(graph.nodes());
    if (options.has(Option.SERIAL)) {
      report.time(() -> Regions.measure(name(), () -> SerialMsf.span(edges, forest)));
    } else {
      report.time(() -> Msf.span(edges, forest));
    }
    forest.summarise(report);
  }
}

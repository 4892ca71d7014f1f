package io.jspex.examples.color;

import io.jspex.Regions;
import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.command.Report;
import io.jspex.examples.graph.GraphOptions;
import io.jspex.examples.graph.Kronecker;
import io.jspex.examples.graph.SimpleGraph;
import java.util.Arrays;
import java.util.List;

/** The color command: get a graph, colour it, and summarise the colours. */
public final class ColorExample implements Example {
  private static final int DEFAULT_NODES = 4096;
  private static final Option SIZE = Option.size("nodes", DEFAULT_NODES);

  @Override
  public String name() {
    return "color";
  }

  @Override
  public String summary() {
    return "Greedy colouring, largest degree first, of a graph or a generated Kronecker graph";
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
    int[] colours = new int[graph.nodes()];
    if (options.has(Option.SERIAL)) {
      report.time(() -> Regions.measure(name(), () -> SerialColor.colour(graph, colours)));
    } else {
      Color.load(graph);
      report.time(Color::colourAll);
      Arrays.setAll(colours, Color::colourOf);
    }
    report.put("colours", Arrays.stream(colours).max().orElseThrow() + 1L);
    report.put("sum", Arrays.stream(colours).asLongStream().sum());
  }
}

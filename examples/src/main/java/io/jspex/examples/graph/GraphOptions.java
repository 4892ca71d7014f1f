package io.jspex.examples.graph;

import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.input.BadInputException;

/** The options by which an example is given a graph, and nodes in it. */
public final class GraphOptions {
  public static final Option FORMAT = Option.format(GraphFormat.values());
  public static final Option SOURCE =
      new Option("--source", "N", "the start, by its id in the file (default: the lowest id)");

  private GraphOptions() {}

  /** Refuses the options that would be ignored, and returns whether a file is to be read. */
  public static boolean namesFile(Options options, Option size) {
    options.refuseBoth(Option.INPUT, size);
    options.refuseWithout(FORMAT, Option.INPUT);
    return options.has(Option.INPUT);
  }

  public static Graph read(Options options) {
    return GraphFormat.read(
        options.input().orElseThrow(), options.choice(FORMAT, GraphFormat.values()));
  }

  /** The node whose id the option gives. */
  public static int node(Options options, Option option, Graph graph, int byDefault) {
    if (!options.has(option)) {
      return byDefault;
    }
    long id = options.number(option, 0, Long.MAX_VALUE, 0);
    int node = graph.nodeOf(id);
    if (node < 0) {
      throw new BadInputException(
          option.name()
              + " "
              + id
              + " is not a node of "
              + options.text(Option.INPUT).orElse("the generated graph")
              + ", which has "
              + graph.nodes()
              + " ids from "
              + graph.idOf(0)
              + " to "
              + graph.idOf(graph.nodes() - 1));
    }
    return node;
  }
}

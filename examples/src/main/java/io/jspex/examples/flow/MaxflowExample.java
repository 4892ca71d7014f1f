package io.jspex.examples.flow;

import io.jspex.Regions;
import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.command.Report;
import io.jspex.examples.graph.FlowProblem;
import java.util.List;

/** The maxflow command: get a network, and find the value of its maximum flow. */
public final class MaxflowExample implements Example {
  private static final int DEFAULT_NODES = 300;
  private static final Option SIZE = Option.size("nodes", DEFAULT_NODES);

  @Override
  public String name() {
    return "maxflow";
  }

  @Override
  public String summary() {
    return "Push-relabel maximum flow through a DIMACS network or a generated one";
  }

  @Override
  public List<Option> options() {
    return List.of(Option.INPUT, SIZE, Option.SEED, Option.SERIAL);
  }

  @Override
  public void run(Options options, Report report) {
    options.refuseBoth(Option.INPUT, SIZE);
    long seed = options.seed();
    int nodes = options.count(SIZE, FlowProblem.MAX_GENERATED_NODES, DEFAULT_NODES);
    Network network =
        new Network(
            options
                .input()
                .map(FlowProblem::read)
                .orElseGet(() -> FlowProblem.generate(nodes, seed)));
    if (options.has(Option.SERIAL)) {
      SerialMaxflow serial = new SerialMaxflow(network);
      report.time(() -> Regions.measure(name(), serial::solve));
    } else {
      Maxflow.load(network);
      report.time(Maxflow::solve);
    }
    report.put("value", network.flowIntoSink());
  }
}

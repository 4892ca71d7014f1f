package io.jspex.examples.graph;

import io.jspex.examples.input.BadInputException;
import io.jspex.examples.input.TextInput;

/**
 * Reads the DIMACS format for maximum flows: {@code p max NODES ARCS}, then {@code n ID s}, {@code
 * n ID t} and {@code a FROM TO CAPACITY} in any order. Ids start at 1.
 */
final class FlowReader {
  private static final int UNNAMED = -1;

  private final TextInput input;
  private final ArcList arcs = new ArcList();
  private int nodes;
  private long claimed;
  private long headerLine;
  private int source = UNNAMED;
  private int sink = UNNAMED;

  FlowReader(TextInput input) {
    this.input = input;
  }

  FlowProblem read() {
    while (input.nextLineWithText()) {
      if (input.skip("a ")) {
        readArc();
      } else if (input.skip("n ")) {
        readTerminal();
      } else if (input.skip("p ")) {
        readHeader();
      } else if (input.peek() != 'c') {
        throw input.error("expected a DIMACS 'c', 'p', 'n' or 'a' line, found " + input.rest());
      }
    }
    if (nodes == 0) {
      throw input.error("the file has no 'p max' line");
    }
    if (arcs.size() < claimed) {
      throw input.error(
          "the file ends after "
              + arcs.size()
              + " of the header's "
              + claimed
              + " arcs; is it truncated?");
    }
    if (source == UNNAMED || sink == UNNAMED) {
      throw input.error(
          "the file names no " + (source == UNNAMED ? "source ('n ID s')" : "sink ('n ID t')"));
    }
    DimacsReader.checkNodeCount(input, headerLine, nodes, claimed, "arcs");
    return new FlowProblem(arcs.toGraph(nodes, 1), source, sink);
  }

  private void readHeader() {
    if (nodes > 0) {
      throw input.error("the 'p' line must come once");
    }
    String problem = input.word("");
    if (!problem.equalsIgnoreCase("max")) {
      throw input.error(
          "the problem is " + BadInputException.quote(problem) + "; a flow network's is 'max'");
    }
    nodes = (int) input.number("node count", 2, Graph.MAX_NODES);
    claimed = input.number("arc count", 0, Graph.MAX_ARCS);
    input.endLine();
    headerLine = input.lineNumber();
  }

  private void readTerminal() {
    int node = readNode();
    if (input.skip("s")) {
      refuseSecond(source, "source");
      source = node;
    } else if (input.skip("t")) {
      refuseSecond(sink, "sink");
      sink = node;
    } else {
      throw input.error("expected 's' or 't', found " + input.rest());
    }
    input.endLine();
    if (source == sink) {
      throw input.error("node " + (node + 1) + " is both the source and the sink");
    }
  }

  private void refuseSecond(int earlier, String role) {
    if (earlier != UNNAMED) {
      throw input.error("a second " + role + "; node " + (earlier + 1) + " is the first");
    }
  }

  private void readArc() {
    int from = readNode();
    int to = readNode();
    arcs.add(from, to, (int) input.number("capacity", 0, Graph.MAX_WEIGHT));
    input.endLine();
    if (arcs.size() > claimed) {
      throw input.error("more arcs than the header's " + claimed);
    }
  }

  private int readNode() {
    if (nodes == 0) {
      throw input.error("a 'p max' line must come before this one");
    }
    return (int) input.number("node id", 1, nodes) - 1;
  }
}

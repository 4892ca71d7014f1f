package io.jspex.examples.graph;

import io.jspex.examples.input.TextInput;
import java.util.BitSet;

/**
 * Reads DIMACS coordinates: {@code p aux sp co NODES}, which may be missing, then {@code v ID X Y}
 * for every node of a graph.
 */
final class CoordinatesReader {
  private final TextInput input;
  private final Graph graph;
  private final int[] x;
  private final int[] y;
  private final BitSet placed = new BitSet();

  CoordinatesReader(TextInput input, Graph graph) {
    this.input = input;
    this.graph = graph;
    this.x = new int[graph.nodes()];
    this.y = new int[graph.nodes()];
  }

  RoadMap read() {
    while (input.nextLineWithText()) {
      if (input.skip("v ")) {
        readPlace();
      } else if (input.skip("p ")) {
        readHeader();
      } else if (input.peek() != 'c') {
        throw input.error("expected a DIMACS 'c', 'p' or 'v' line, found " + input.rest());
      }
    }
    int missing = placed.nextClearBit(0);
    if (missing < graph.nodes()) {
      throw input.error(
          "the file ends without coordinates for node "
              + graph.idOf(missing)
              + "; is it truncated?");
    }
    return new RoadMap(graph, x, y);
  }

  private void readHeader() {
    if (!(input.skip("aux ") && input.skip("sp ") && input.skip("co "))) {
      throw input.error("expected 'p aux sp co NODES'; is this a file of coordinates?");
    }
    long nodes = input.number("node count", 1, Graph.MAX_NODES);
    input.endLine();
    if (nodes != graph.nodes()) {
      throw input.error("the header has " + nodes + " nodes, but the graph has " + graph.nodes());
    }
  }

  private void readPlace() {
    long id = input.number("node id", 0, Long.MAX_VALUE);
    int node = graph.nodeOf(id);
    if (node < 0) {
      throw input.error("the graph has no node " + id);
    }
    if (placed.get(node)) {
      throw input.error("node " + id + " already has coordinates");
    }
    placed.set(node);
    x[node] = (int) input.number("x coordinate", Integer.MIN_VALUE, Integer.MAX_VALUE);
    y[node] = (int) input.number("y coordinate", Integer.MIN_VALUE, Integer.MAX_VALUE);
    input.endLine();
  }
}

package io.jspex.examples.graph;

import io.jspex.examples.input.TextInput;

/**
 * Reads METIS: {@code NODES EDGES [FMT [NCON]]}, then each node's neighbours on a line of its own.
 * A blank line is a node without neighbours. Node sizes and node weights are skipped.
 */
final class MetisReader {
  private final TextInput input;
  private final ArcList arcs = new ArcList();
  private int nodes;
  private long edges;
  private long skippedFields;
  private boolean weighted;

  MetisReader(TextInput input) {
    this.input = input;
  }

  Graph read() {
    if (!nextDataWithText()) {
      throw input.error("the file has no METIS header");
    }
    long headerLine = input.lineNumber();
    readHeader();
    // Arcs that pair up cancel out. This catches a stray blank line, which renumbers later nodes.
    long asymmetry = 0;
    for (int node = 0; node < nodes; node++) {
      if (!nextData()) {
        throw input.error(
            "the file ends after "
                + node
                + " of the header's "
                + nodes
                + " nodes; is it truncated?");
      }
      asymmetry += readNode(node);
    }
    if (nextDataWithText()) {
      throw input.error(
          "more nodes than the header's " + nodes + " (a blank line counts as a node)");
    }
    if (arcs.size() < 2 * edges) {
      throw input.error(
          "only "
              + arcs.size()
              + " neighbours are listed, but the header's "
              + edges
              + " edges need "
              + 2 * edges
              + "; is the file truncated?");
    }
    if (asymmetry != 0) {
      throw input.errorAt(
          headerLine,
          "the graph is not symmetric: both ends must list each edge, with the same weight (a blank line counts as a node)");
    }
    return arcs.toGraph(nodes, 1);
  }

  private void readHeader() {
    nodes = (int) input.number("node count", 1, Graph.MAX_NODES);
    edges = input.number("edge count", 0, Graph.MAX_ARCS / 2);
    long code = input.hasToken() ? input.number("format code", 0, 111) : 0;
    if (code % 10 > 1 || code / 10 % 10 > 1) {
      throw input.error("the format code " + code + " may have only the digits 0 and 1");
    }
    boolean hasNodeWeights = code / 10 % 10 == 1;
    long nodeWeights = input.hasToken() ? input.number("node weight count", 0, 1 << 20) : 0;
    if (nodeWeights > 0 && !hasNodeWeights) {
      throw input.error("the header counts node weights, but its format code has none");
    }
    input.endLine();
    weighted = code % 10 == 1;
    skippedFields = code / 100 + (hasNodeWeights ? Math.max(1, nodeWeights) : 0);
  }

  /** Returns what this node's arcs add to the asymmetry. */
  private long readNode(int node) {
    for (long field = 0; field < skippedFields; field++) {
      input.number("node size or weight", 0, Long.MAX_VALUE);
    }
    long asymmetry = 0;
    while (input.hasToken()) {
      int neighbour = (int) input.number("node id", 1, nodes) - 1;
      int weight = weighted ? (int) input.number("weight", 0, Graph.MAX_WEIGHT) : 1;
      if (arcs.size() == 2 * edges) {
        throw input.error("more neighbours than the header's " + edges + " edges allow");
      }
      arcs.add(node, neighbour, weight);
      asymmetry += hash(node, neighbour, weight) - hash(neighbour, node, weight);
    }
    return asymmetry;
  }

  private static long hash(int from, int to, int weight) {
    return mix(mix((long) from << 32 | to) + weight);
  }

  private static long mix(long value) {
    long product = (value ^ (value >>> 31)) * 0x9e3779b97f4a7c15L;
    return product ^ (product >>> 29);
  }

  private boolean nextData() {
    while (input.nextLine()) {
      if (input.peek() != '%') {
        return true;
      }
    }
    return false;
  }

  private boolean nextDataWithText() {
    while (nextData()) {
      if (input.hasToken()) {
        return true;
      }
    }
    return false;
  }
}

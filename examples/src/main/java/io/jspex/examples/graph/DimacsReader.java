package io.jspex.examples.graph;

import io.jspex.examples.input.BadInputException;
import io.jspex.examples.input.TextInput;
import java.util.List;
import java.util.Locale;

/**
 * Reads the DIMACS formats for shortest paths ({@code p sp}, then {@code a FROM TO WEIGHT}) and for
 * colouring ({@code p edge}, then {@code e ONE OTHER}). Ids start at 1, or at 0 if there is no
 * {@code p} line.
 */
final class DimacsReader {
  /** Bounds the memory that a short file can ask for. */
  private static final int MAX_UNUSED_IDS = 1_000_000;

  private final TextInput input;
  private final ArcList arcs = new ArcList();
  private boolean hasHeader;
  private boolean undirected;
  private long claimed = Graph.MAX_ARCS;
  private long listed;
  private int nodes;

  /** The line that decided {@link #nodes}: the header, or the one with the largest id. */
  private long nodesLine;

  DimacsReader(TextInput input) {
    this.input = input;
  }

  Graph read() {
    while (input.nextLineWithText()) {
      if (input.skip("a ")) {
        readArc(false);
      } else if (input.skip("e ")) {
        readArc(true);
      } else if (input.skip("p ")) {
        readHeader();
      } else if (input.peek() != 'c' && !(undirected && input.skip("n "))) {
        throw input.error("expected a DIMACS 'c', 'p', 'a' or 'e' line, found " + input.rest());
      }
    }
    if (hasHeader && listed < claimed) {
      throw input.error(
          "the file ends after "
              + listed
              + " of the header's "
              + claimed
              + " "
              + unit()
              + "; is it truncated?");
    }
    if (nodes == 0) {
      throw input.error("the file has no 'p' line and no arcs");
    }
    checkNodeCount(input, nodesLine, nodes, listed, unit());
    return arcs.toGraph(nodes, hasHeader ? 1 : 0);
  }

  static void checkNodeCount(TextInput input, long line, int nodes, long listed, String unit) {
    if (nodes > 2 * listed + MAX_UNUSED_IDS) {
      throw input.errorAt(
          line,
          "this line implies "
              + nodes
              + " nodes, too many for "
              + listed
              + " "
              + unit
              + " (the limit is two for each, plus "
              + MAX_UNUSED_IDS
              + ")");
    }
  }

  private void readHeader() {
    if (hasHeader || listed > 0) {
      throw input.error("the 'p' line must come once, before the arcs");
    }
    String problem = input.word("").toLowerCase(Locale.ROOT);
    undirected = List.of("edge", "edges", "col").contains(problem);
    if (!undirected && !problem.equals("sp")) {
      throw input.error(
          "the problem is " + BadInputException.quote(problem) + "; only 'sp' and 'edge' are read");
    }
    nodes = (int) input.number("node count", 1, Graph.MAX_NODES);
    claimed =
        undirected
            ? input.number("edge count", 0, Graph.MAX_ARCS / 2)
            : input.number("arc count", 0, Graph.MAX_ARCS);
    input.endLine();
    hasHeader = true;
    nodesLine = input.lineNumber();
  }

  private void readArc(boolean isEdge) {
    if (isEdge != undirected) {
      throw input.error(
          isEdge
              ? "an 'e' line needs a 'p edge' line before it"
              : "an 'a' line in a 'p edge' file");
    }
    int from = readNode();
    int to = readNode();
    if (isEdge) {
      arcs.addBothWays(from, to, 1);
    } else {
      arcs.add(from, to, (int) input.number("weight", 0, Graph.MAX_WEIGHT));
    }
    input.endLine();
    arcs.checkLimit(input);
    if (++listed > claimed) {
      throw input.error("more " + unit() + " than the header's " + claimed);
    }
  }

  private int readNode() {
    if (hasHeader) {
      return (int) input.number("node id", 1, nodes) - 1;
    }
    int node = (int) input.number("node id", 0, Graph.MAX_NODES - 1);
    if (node >= nodes) {
      nodes = node + 1;
      nodesLine = input.lineNumber();
    }
    return node;
  }

  private String unit() {
    return undirected ? "edges" : "arcs";
  }
}

package io.jspex.examples.graph;

import io.jspex.examples.input.TextInput;
import java.util.Arrays;

/**
 * Reads an edge list: {@code FROM TO [WEIGHT]} on each line, directed. The nodes are the ids that
 * appear. SNAP's comment {@code # Nodes: N Edges: M} is the only sign of truncation, so M is
 * checked.
 */
final class SnapReader {
  private static final long UNCLAIMED = -1;

  private final TextInput input;
  private final ArcList arcs = new ArcList();
  private final IdTable ids = new IdTable();
  private long claimed = UNCLAIMED;
  private boolean weighted;

  SnapReader(TextInput input) {
    this.input = input;
  }

  Graph read() {
    while (input.nextLineWithText()) {
      if (input.skip("#") || input.skip("%")) {
        readComment();
      } else {
        readArc();
      }
    }
    if (arcs.size() < claimed) {
      throw input.error(
          "the file ends after "
              + arcs.size()
              + " of the "
              + claimed
              + " edges in its 'Edges:' comment; is it truncated?");
    }
    if (arcs.size() == 0) {
      throw input.error("the file has no edges");
    }
    long[] sorted = ids.toArray();
    Arrays.sort(sorted);
    int[] ranks = new int[sorted.length];
    for (int rank = 0; rank < sorted.length; rank++) {
      ranks[ids.numberOf(sorted[rank])] = rank;
    }
    arcs.renumber(ranks);
    return arcs.toGraph(sorted);
  }

  private void readComment() {
    if (arcs.size() == 0 && input.skip("nodes:")) {
      String nodes = input.word("");
      if (input.skip("edges:")) {
        input.number(nodes, "node count", 0, Graph.MAX_NODES);
        claimed = input.number("edge count", 0, Graph.MAX_ARCS);
      }
    }
  }

  private void readArc() {
    int from = ids.numberOf(input.number("node id", 0, Long.MAX_VALUE));
    int to = ids.numberOf(input.number("node id", 0, Long.MAX_VALUE));
    boolean hasWeight = input.hasToken() && input.peek() != '#';
    if (arcs.size() > 0 && hasWeight != weighted) {
      throw input.error(
          weighted
              ? "no weight, but earlier lines have one"
              : "a third column, but earlier lines have two");
    }
    weighted = hasWeight;
    arcs.add(from, to, weighted ? (int) input.number("weight", 0, Graph.MAX_WEIGHT) : 1);
    if (input.peek() != '#') {
      input.endLine();
    }
    arcs.checkLimit(input);
    if (ids.size() > Graph.MAX_NODES) {
      throw input.error("more than " + Graph.MAX_NODES + " nodes");
    }
    if (claimed != UNCLAIMED && arcs.size() > claimed) {
      throw input.error(
          "more edges than the " + claimed + " in the 'Edges:' comment; correct or remove it");
    }
  }
}

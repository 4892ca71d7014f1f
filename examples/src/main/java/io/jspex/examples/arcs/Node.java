package io.jspex.examples.arcs;

import org.jspecify.annotations.Nullable;

/** A node of the network. */
final class Node {
  /** Stands for an artificial arc from the root that costs more than any path. */
  static final long UNREACHED = 1L << 50;

  final int id;

  /** The cost of the cheapest path from the root that is known so far. */
  long potential = UNREACHED;

  /** The last arc of that path. */
  @Nullable Arc treeArc;

  Node(int id) {
    this.id = id;
  }
}

package io.jspex.examples.arcs;

/** An arc of the network. */
final class Arc {
  final Node tail;
  final Node head;
  final int cost;

  Arc(Node tail, Node head, int cost) {
    this.tail = tail;
    this.head = head;
    this.cost = cost;
  }

  /** Negative if this arc would make the path to its head cheaper. */
  long reducedCost() {
    return cost + tail.potential - head.potential;
  }
}

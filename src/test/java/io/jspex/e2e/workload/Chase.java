package io.jspex.e2e.workload;

import io.jspex.Regions;

/** Builds a shuffled list, and measures two walks along it. */
public final class Chase {
  private static final int NODES = 4000;

  private static final class Node {
    Node next;
    long first;
    long second;
    long third;
    long fourth;
    long fifth;
    long sixth;
  }

  private Chase() {}

  public static void main(String[] arguments) {
    Node[] nodes = new Node[NODES];
    for (int i = 0; i < NODES; i++) {
      nodes[i] = new Node();
    }
    for (int i = 0, at = 0; i < NODES; i++) {
      Node node = nodes[at];
      at = (21 * at + 7) % NODES;
      node.next = nodes[at];
    }
    Regions.measure(
        "walk",
        () -> {
          Node node = nodes[0];
          for (int step = 0; step < 2 * NODES; step++) {
            node = node.next;
          }
          nodes[1] = node;
        });
    System.out.println("back at the start: " + (nodes[1] == nodes[0]));
  }
}

package io.jspex.examples.color;

import io.jspex.Hint;
import io.jspex.Task;
import io.jspex.Tasks;
import io.jspex.examples.graph.SimpleGraph;

/**
 * Jones-Plassmann colouring, after "Chronos: Efficient Speculative Parallelism for Accelerators"
 * (Abeydeera and Sanchez, 2020). Nodes rank by falling degree, and then by id. Once a node has
 * heard from every neighbour that outranks it, it takes the lowest free colour and tells the
 * others.
 *
 * <p>All timestamps are 0, and any order gives the same colours, provided that the tasks of one
 * node exclude each other.
 */
final class Color {
  private static final int INTS_PER_LINE = 16;

  // A node's record starts a 64-byte line, and ends in a bit for each colour up to its degree.
  private static final int AWAITED = 0;
  private static final int COLOUR = 1;
  private static final int TAKEN = 2;

  private static int[] first = {};
  private static int[] target = {};
  private static int[] recordStart = {};
  private static int[] records = {};

  private Color() {}

  static void load(SimpleGraph graph) {
    first = graph.first;
    target = graph.target;
    recordStart = new int[graph.nodes()];
    int length = 0;
    for (int node = 0; node < graph.nodes(); node++) {
      recordStart[node] = length;
      int lastWord = TAKEN + graph.degree(node) / Integer.SIZE;
      length += (lastWord / INTS_PER_LINE + 1) * INTS_PER_LINE;
    }
    records = new int[length];
  }

  static void colourAll() {
    Tasks.run(
        () -> {
          for (int node = 0; node < recordStart.length; node++) {
            countSuperiors(0, node);
          }
        });
  }

  static int colourOf(int node) {
    return records[recordStart[node] + COLOUR];
  }

  @Task
  static void countSuperiors(long timestamp, @Hint int node) {
    int degree = degree(node);
    int superiors = 0;
    int end = first[node + 1];
    for (int arc = first[node]; arc < end; arc++) {
      if (outranks(target[arc], node, degree)) {
        superiors++;
      }
    }
    changeAwaited(node, superiors);
  }

  @Task
  static void exclude(long timestamp, @Hint int node, int colour) {
    if (colour <= degree(node)) {
      records[recordStart[node] + TAKEN + colour / Integer.SIZE] |= 1 << (colour % Integer.SIZE);
    }
    changeAwaited(node, -1);
  }

  /** News that comes before the count makes it negative, so it returns to 0 just once. */
  private static void changeAwaited(int node, int change) {
    int record = recordStart[node];
    int awaited = records[record + AWAITED] + change;
    records[record + AWAITED] = awaited;
    if (awaited != 0) {
      return;
    }
    int colour = lowestFree(record + TAKEN);
    records[record + COLOUR] = colour;
    int degree = degree(node);
    int end = first[node + 1];
    for (int arc = first[node]; arc < end; arc++) {
      int neighbour = target[arc];
      if (!outranks(neighbour, node, degree)) {
        exclude(0, neighbour, colour);
      }
    }
  }

  private static int lowestFree(int firstWord) {
    int word = firstWord;
    while (records[word] == ~0) {
      word++;
    }
    return (word - firstWord) * Integer.SIZE + Integer.numberOfTrailingZeros(~records[word]);
  }

  private static boolean outranks(int neighbour, int node, int nodeDegree) {
    int degree = degree(neighbour);
    return degree > nodeDegree || (degree == nodeDegree && neighbour < node);
  }

  private static int degree(int node) {
    return first[node + 1] - first[node];
  }
}

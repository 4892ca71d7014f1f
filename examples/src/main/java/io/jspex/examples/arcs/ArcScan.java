package io.jspex.examples.arcs;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Report;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.kernel.Kernel;
import io.jspex.examples.kernel.SerialKernelExample;
import io.jspex.examples.kernel.Size;
import java.util.Arrays;
import java.util.Random;

/**
 * The kernel {@code arcs}: finds the cheapest paths from a root by partial pricing. As in mcf, each
 * scan strides through one group of arcs, follows each to its two nodes, and appends those of
 * negative reduced cost to a basket. The basket's arcs then enter the tree, without simplex pivots.
 */
public final class ArcScan implements Kernel {
  private static final int ARCS_PER_NODE = 6;
  private static final int GROUP_ARCS = 300;
  private static final int MAX_COST = 1000;

  private final Node[] nodes;
  private final Arc[] arcs;
  private final int groups;
  private final Arc[] basket = new Arc[GROUP_ARCS];
  private int basketSize;

  /** The root is the first node. */
  ArcScan(Node[] nodes, Arc[] arcs) {
    this.nodes = nodes;
    this.arcs = arcs;
    groups = (arcs.length + GROUP_ARCS - 1) / GROUP_ARCS;
    nodes[0].potential = 0;
  }

  public static Example example() {
    return new SerialKernelExample(
        "arcs",
        "Scans a network's arcs for those that shorten paths",
        new Size("arcs", 60_000, 20_000_000),
        ArcScan::generate);
  }

  /** A ring, so that every node is reached, and arcs between random nodes. */
  static ArcScan generate(int arcCount, long seed) {
    Random random = new Random(seed);
    Node[] nodes = new Node[1 + arcCount / ARCS_PER_NODE];
    Arrays.setAll(nodes, Node::new);
    Arc[] arcs = new Arc[arcCount];
    for (int i = 0; i < arcCount; i++) {
      int tail = i / ARCS_PER_NODE;
      int head = i % ARCS_PER_NODE == 0 ? (tail + 1) % nodes.length : random.nextInt(nodes.length);
      arcs[i] = new Arc(nodes[tail], nodes[head], 1 + random.nextInt(MAX_COST));
    }
    return new ArcScan(nodes, arcs);
  }

  @Override
  public void run() {
    int fruitlessScans = 0;
    for (int group = 0; fruitlessScans < groups; group = (group + 1) % groups) {
      fillBasket(group);
      fruitlessScans = basketSize == 0 ? fruitlessScans + 1 : 0;
      emptyBasket();
    }
  }

  private void fillBasket(int group) {
    for (int i = group; i < arcs.length; i += groups) {
      Arc arc = arcs[i];
      if (arc.reducedCost() < 0) {
        basket[basketSize++] = arc;
      }
    }
  }

  private void emptyBasket() {
    for (int i = 0; i < basketSize; i++) {
      Arc arc = basket[i];
      // An earlier arc of the basket may have changed either end.
      long reducedCost = arc.reducedCost();
      if (reducedCost < 0) {
        arc.head.potential += reducedCost;
        arc.head.treeArc = arc;
      }
    }
    basketSize = 0;
  }

  /**
   * Costs are positive, so potentials are distances if no arc undercuts them and the tree attains
   * them.
   */
  @Override
  public void check() {
    for (Arc arc : arcs) {
      if (arc.tail.potential + arc.cost < arc.head.potential) {
        throw new WrongAnswerException("node " + arc.head.id + " has a cheaper path");
      }
    }
    for (Node node : nodes) {
      Arc last = node.treeArc;
      long pathCost = last == null ? 0 : last.tail.potential + last.cost;
      WrongAnswerException.requireEqual(
          node.potential, pathCost, "the potential of node %d", node.id);
    }
  }

  @Override
  public void summarise(Report report) {
    report.put("sum", Arrays.stream(nodes).mapToLong(node -> node.potential).sum());
    report.put("max", Arrays.stream(nodes).mapToLong(node -> node.potential).max().orElseThrow());
  }
}

package io.jspex.examples.paths;

import io.jspex.examples.graph.Graph;
import io.jspex.examples.threads.Team;
import io.jspex.examples.threads.Worker;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * One thread of the software rival of {@link Sssp}: Bellman-Ford over the nodes whose distance has
 * fallen. It visits nodes out of order, and so visits them again. To meet the others less often, a
 * thread keeps the first few nodes that it finds in a round, and visits them itself.
 */
final class BellmanFord {
  private static final VarHandle LABEL = MethodHandles.arrayElementVarHandle(long[].class);

  /**
   * A label is twice the distance, plus this while the node awaits a visit: one atomic sets both.
   */
  private static final long QUEUED = 1;

  private static final int KEPT_PER_ROUND = 32;

  private final Graph graph;
  private final long[] labels;
  private final Frontier.Share share;
  private final int[] kept = new int[KEPT_PER_ROUND];
  private int keptCount;

  private BellmanFord(Graph graph, long[] labels, Frontier frontier, Worker worker) {
    this.graph = graph;
    this.labels = labels;
    this.share = frontier.new Share(worker);
  }

  static void search(Graph graph, int source, long[] distances, int threads) {
    long unreached = Distances.UNSEEN & ~QUEUED;
    long[] labels = new long[graph.nodes()];
    Arrays.fill(labels, unreached);
    labels[source] = QUEUED;
    Frontier frontier = new Frontier(graph.nodes(), source, threads);
    Team.measure(
        "sssp", threads, worker -> new BellmanFord(graph, labels, frontier, worker).work());
    Arrays.setAll(
        distances, node -> labels[node] == unreached ? Distances.UNSEEN : labels[node] >> 1);
  }

  private void work() {
    do {
      keptCount = 0;
      int[] nodes = share.nodes();
      int to = share.to();
      for (int i = share.from(); i < to; i++) {
        visit(nodes[i]);
      }
      for (int i = 0; i < keptCount; i++) {
        visit(kept[i]);
      }
    } while (share.nextRound());
  }

  private void visit(int node) {
    long[] allLabels = labels;
    int[] target = graph.target;
    int[] weight = graph.weight;
    long label = (long) LABEL.getAndAdd(allLabels, node, -QUEUED);
    int end = graph.first[node + 1];
    for (int arc = graph.first[node]; arc < end; arc++) {
      int neighbour = target[arc];
      long offer = label + 2L * weight[arc];
      long seen = (long) LABEL.getOpaque(allLabels, neighbour);
      while (offer < seen) {
        long witness = (long) LABEL.compareAndExchange(allLabels, neighbour, seen, offer);
        if (witness == seen) {
          if ((seen & QUEUED) == 0) {
            queue(neighbour);
          }
          break;
        }
        seen = witness;
      }
    }
  }

  private void queue(int node) {
    if (keptCount < KEPT_PER_ROUND) {
      kept[keptCount++] = node;
    } else {
      share.add(node);
    }
  }
}

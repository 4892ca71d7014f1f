package io.jspex.examples.paths;

import io.jspex.examples.graph.Graph;
import io.jspex.examples.threads.Team;
import io.jspex.examples.threads.Worker;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The software rival of {@link Bfs}: like PBFS (Leiserson and Schardl, 2010), threads share out one
 * level at a time. The shares are equal, where PBFS steals work.
 */
final class ParallelBfs {
  private static final VarHandle LEVEL = MethodHandles.arrayElementVarHandle(long[].class);

  private ParallelBfs() {}

  static void search(Graph graph, int source, long[] levels, int threads) {
    Frontier frontier = new Frontier(graph.nodes(), source, threads);
    levels[source] = 0;
    Team.measure("bfs", threads, worker -> work(graph, levels, frontier, worker));
  }

  private static void work(Graph graph, long[] levels, Frontier frontier, Worker worker) {
    int[] first = graph.first;
    int[] target = graph.target;
    Frontier.Share share = frontier.new Share(worker);
    long nextLevel = 0;
    do {
      nextLevel++;
      int[] nodes = share.nodes();
      int to = share.to();
      for (int i = share.from(); i < to; i++) {
        int node = nodes[i];
        int end = first[node + 1];
        for (int arc = first[node]; arc < end; arc++) {
          int neighbour = target[arc];
          // The plain read spares most neighbours the atomic; a stale one only fails it.
          if (levels[neighbour] == Distances.UNSEEN
              && LEVEL.compareAndSet(levels, neighbour, Distances.UNSEEN, nextLevel)) {
            share.add(neighbour);
          }
        }
      }
    } while (share.nextRound());
  }
}

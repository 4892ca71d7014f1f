package io.jspex.examples.paths;

import io.jspex.examples.threads.TreeBarrier;
import io.jspex.examples.threads.Worker;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * The nodes that a team of threads visits in this round, and those that it finds for the next. A
 * node may be added once in a round. Each round costs one barrier.
 */
final class Frontier {
  /** The sizes being read, added to and cleared take turns, so clearing needs no second barrier. */
  private static final int SIZES = 3;

  private static final int INTS_PER_LINE = 16;
  private static final int BATCH = 256;

  private final int[][] nodes;
  private final AtomicIntegerArray sizes = new AtomicIntegerArray(SIZES * INTS_PER_LINE);
  private final TreeBarrier barrier;

  Frontier(int capacity, int source, int threads) {
    nodes = new int[2][capacity];
    nodes[0][0] = source;
    sizes.set(sizeSlot(0), 1);
    barrier = new TreeBarrier(threads);
  }

  private static int sizeSlot(int round) {
    return round % SIZES * INTS_PER_LINE;
  }

  /** One worker's view. It adds nodes in batches, so that workers seldom meet at the size. */
  final class Share {
    private final Worker worker;
    private final int[] batch = new int[BATCH];
    private int batched;
    private int round;
    private int size = 1;

    Share(Worker worker) {
      this.worker = worker;
    }

    /** This round's nodes, of which the worker's are {@link #from} up to {@link #to}. */
    int[] nodes() {
      return nodes[round % 2];
    }

    int from() {
      return worker.from(size);
    }

    int to() {
      return worker.to(size);
    }

    void add(int node) {
      batch[batched++] = node;
      if (batched == BATCH) {
        publish();
      }
    }

    /** Waits for the other workers, and returns whether any of them added a node. */
    boolean nextRound() {
      if (batched > 0) {
        publish();
      }
      if (worker.index() == 0) {
        sizes.set(sizeSlot(round + 2), 0);
      }
      barrier.await(worker, ++round);
      size = sizes.get(sizeSlot(round));
      return size > 0;
    }

    private void publish() {
      int start = sizes.getAndAdd(sizeSlot(round + 1), batched);
      System.arraycopy(batch, 0, nodes[(round + 1) % 2], start, batched);
      batched = 0;
    }
  }
}

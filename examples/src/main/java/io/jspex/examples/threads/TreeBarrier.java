package io.jspex.examples.threads;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;

/**
 * A barrier for workers that meet often. Arrivals go up a tree and the release comes down it, where
 * {@link Worker#awaitOthers} passes every thread through one lock, twice. It cannot be broken, so
 * the work between its rounds must not throw.
 */
public final class TreeBarrier {
  private static final int FAN_OUT = 4;

  /** Each worker's two counts have a 64-byte line to themselves. */
  private static final int STRIDE = 16;

  private static final int ARRIVALS = 0;
  private static final int RELEASES = 1;

  private final int workers;
  private final AtomicIntegerArray counts;
  private final AtomicReferenceArray<Thread> threads;

  public TreeBarrier(int workers) {
    this.workers = workers;
    this.counts = new AtomicIntegerArray(workers * STRIDE);
    this.threads = new AtomicReferenceArray<>(workers);
  }

  /** Returns when all workers have called it for this round. Rounds count up from 1. */
  public void await(Worker worker, int round) {
    int index = worker.index();
    if (round == 1) {
      threads.set(index, Thread.currentThread());
    }
    int firstChild = FAN_OUT * index + 1;
    int end = Math.min(workers, firstChild + FAN_OUT);
    for (int child = firstChild; child < end; child++) {
      awaitCount(child * STRIDE + ARRIVALS, round);
    }
    if (index > 0) {
      counts.set(index * STRIDE + ARRIVALS, round);
      LockSupport.unpark(threads.get((index - 1) / FAN_OUT));
      awaitCount(index * STRIDE + RELEASES, round);
    }
    for (int child = firstChild; child < end; child++) {
      counts.set(child * STRIDE + RELEASES, round);
      LockSupport.unpark(threads.get(child));
    }
  }

  private void awaitCount(int slot, int round) {
    while (counts.get(slot) < round) {
      LockSupport.park(this);
    }
  }
}

package io.jspex.examples.threads;

import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CyclicBarrier;

/** One thread's place in a {@link Team}. */
public final class Worker {
  private final int index;
  private final int threads;
  private final CyclicBarrier barrier;

  Worker(int index, int threads, CyclicBarrier barrier) {
    this.index = index;
    this.threads = threads;
    this.barrier = barrier;
  }

  public int index() {
    return index;
  }

  /** The first of this thread's consecutive share of {@code items}. */
  public int from(int items) {
    return shareStart(items, index, threads);
  }

  /** The end of this thread's share, exclusive. */
  public int to(int items) {
    return shareStart(items, index + 1, threads);
  }

  public static int shareStart(int items, int thread, int threads) {
    return (int) ((long) items * thread / threads);
  }

  /** Waits at the barrier. Throws {@link CancellationException} if another thread has failed. */
  public void awaitOthers() {
    try {
      barrier.await();
    } catch (BrokenBarrierException e) {
      throw new CancellationException("another thread failed");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted at a barrier");
    }
  }
}

package io.jspex.examples.ordering;

import java.util.concurrent.atomic.AtomicIntegerArray;

/** A barrier at which threads spin. It cannot be broken, so work between rounds must not throw. */
final class SpinBarrier {
  // Each has a 64-byte line to itself.
  private static final int ARRIVALS = 16;
  private static final int OPENED = 32;

  private final int threads;
  private final AtomicIntegerArray counts = new AtomicIntegerArray(48);

  SpinBarrier(int threads) {
    this.threads = threads;
  }

  /** Returns when all threads have called it for this round. Rounds count up from 1. */
  void await(int round) {
    if (counts.incrementAndGet(ARRIVALS) == round * threads) {
      counts.set(OPENED, round);
    }
    while (counts.get(OPENED) < round) {
      Thread.onSpinWait();
    }
  }
}

package com.example;

import io.jspex.Transactions;

/** A count that is kept in stripes, so that threads rarely write the same cache line. */
public final class Tally {
  private static final int LONGS_IN_A_LINE = 8;

  private final long[] cells;

  public Tally(int stripes) {
    cells = new long[stripes * LONGS_IN_A_LINE];
  }

  public void add(int thread, long amount) {
    Transactions.atomic(() -> cells[thread * LONGS_IN_A_LINE % cells.length] += amount);
  }

  /** Not while other threads are adding. */
  public long total() {
    long total = 0;
    for (int cell = 0; cell < cells.length; cell += LONGS_IN_A_LINE) {
      total += cells[cell];
    }
    return total;
  }
}

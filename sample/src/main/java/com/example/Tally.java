package com.example;

import io.jspex.Transactions;

/** A count that is kept in stripes, so that threads rarely write the same cache line. */
public final class Tally {
  private static final int LONGS_IN_A_LINE = 8;

  private final int stripes;

  /** Its first line is unused: it may hold this object's fields too, which every thread reads. */
  private final long[] cells;

  public Tally(int stripes) {
    this.stripes = stripes;
    cells = new long[(1 + stripes) * LONGS_IN_A_LINE];
  }

  public void add(int thread, long amount) {
    Transactions.atomic(() -> cells[(1 + thread % stripes) * LONGS_IN_A_LINE] += amount);
  }

  /** Not while other threads are adding. */
  public long total() {
    long total = 0;
    for (int cell = LONGS_IN_A_LINE; cell < cells.length; cell += LONGS_IN_A_LINE) {
      total += cells[cell];
    }
    return total;
  }
}

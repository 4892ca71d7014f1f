package io.jspex.internal.hwmodel.loops.stm;

/**
 * The paper's shared table: for each thread, the transactions that it has finished and those that
 * it has committed. Transaction n is thread n mod P's.
 */
final class Progress {
  private final long[] executed;
  private final long[] committed;

  Progress(int threads) {
    executed = new long[threads];
    committed = new long[threads];
  }

  void reset() {
    for (int thread = 0; thread < executed.length; thread++) {
      executed[thread] = 0;
      committed[thread] = 0;
    }
  }

  void finish(int thread) {
    executed[thread]++;
  }

  void commit(int thread) {
    committed[thread]++;
  }

  /** Takes back a transaction and its thread's later ones. */
  void rewind(long number) {
    int thread = (int) (number % executed.length);
    long before = number / executed.length;
    executed[thread] = before < executed[thread] ? before : executed[thread];
  }

  /** A thread's transactions that have finished and not committed. */
  int waiting(int thread) {
    return (int) (executed[thread] - committed[thread]);
  }

  /** The number of a thread's oldest transaction that has not committed. */
  long nextToCommit(int thread) {
    return committed[thread] * committed.length + thread;
  }

  boolean hasCommitted(long number) {
    return number < nextToCommit((int) (number % committed.length));
  }

  /** How many rows pass the commit test of a thread's oldest transaction before one fails. */
  int rowsPassed(int thread) {
    int row = 0;
    while (row < executed.length && executed[row] >= committed[thread] + (row <= thread ? 1 : 0)) {
      row++;
    }
    return row;
  }

  /** Whether a thread's oldest transaction has finished, and so has each before it. */
  boolean allows(int thread) {
    return rowsPassed(thread) == executed.length;
  }
}

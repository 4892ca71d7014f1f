package io.jspex.internal.hwmodel.loops.stm;

import io.jspex.internal.hwmodel.loops.Attempt;

/** How transactions see each other's accesses. */
interface Protocol {
  /** In place of an access's cycles: its transaction has been aborted, or made to wait. */
  int INTERRUPTED = -1;

  /** Performs a load of shared data, and returns the cycles that it stalls. */
  int load(Transaction reader, Attempt attempt);

  /** The same for a store, which the attempt has buffered and the transaction has not. */
  int store(Transaction writer, Attempt attempt);

  /** For a transaction that has finished, as have all before it. */
  boolean mayCommit(Transaction transaction);

  /** Whether such a transaction can no longer abort. */
  default boolean detectsEagerly() {
    return true;
  }

  default void begin(Transaction transaction) {}

  /** A transaction is about to leave its slot. */
  default void release(Transaction transaction, boolean committed) {}

  /** A transaction has become the oldest. */
  default void reachTurn(Transaction transaction) {}

  default void endLoop() {}
}

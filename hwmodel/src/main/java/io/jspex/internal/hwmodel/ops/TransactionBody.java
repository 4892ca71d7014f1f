package io.jspex.internal.hwmodel.ops;

/**
 * A thread's attempts at its transactions. No other thread can see a speculative store, so the
 * stores reach the heap only at the commit, wherever the machine keeps them until then.
 */
public interface TransactionBody extends OpStream {
  /** False if a load's location has changed without the machine's noticing a conflict. */
  boolean readsAreCurrent();

  /** For {@link Op#LOCK_HELD}: where the holder took the lock. */
  int holderSite();
}

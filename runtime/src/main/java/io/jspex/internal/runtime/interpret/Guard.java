package io.jspex.internal.runtime.interpret;

/** What a method has to do with a lock, for an interpreter that speculates through locks. */
public enum Guard {
  NONE(false, false),
  /** It is synchronized. */
  RECEIVER(true, true),
  /** It is static and synchronized. */
  CLASS(true, true),
  /** It holds the one lock of transactions. */
  ATOMIC(true, true),
  /** It is {@code ReentrantLock.lock}, or {@code lockInterruptibly}. */
  LOCKS(true, false),
  UNLOCKS(false, true);

  final boolean actsOnEntry;
  final boolean actsOnReturn;

  Guard(boolean actsOnEntry, boolean actsOnReturn) {
    this.actsOnEntry = actsOnEntry;
    this.actsOnReturn = actsOnReturn;
  }
}

package io.jspex.examples.threads;

/** The values of {@code --sync}. */
public enum SyncMode {
  TRANSACTIONS,
  LOCK,
  /** The workload takes locks of its own. */
  FINE;

  Sync newSync() {
    return switch (this) {
      case TRANSACTIONS -> Sync.transactions();
      case LOCK -> Sync.oneLock();
      case FINE -> Sync.none();
    };
  }
}

package io.jspex;

import java.util.Objects;
import java.util.function.Supplier;

/**
 * Transactions. They behave as if they all took one lock, and on a machine without transactional
 * memory, or without the agent, they do. One inside another is part of the outer one. An exception
 * that leaves a transaction commits it.
 */
public final class Transactions {
  private static final Object LOCK = new Object();

  private Transactions() {}

  /** Runs {@code body} as a transaction. */
  public static void atomic(Runnable body) {
    Objects.requireNonNull(body, "body");
    if (AgentLink.weavesAtomic()) {
      run(body);
    } else {
      synchronized (LOCK) {
        body.run();
      }
    }
  }

  /** Runs {@code body} as a transaction, and returns what it returned when it committed. */
  public static <T> T atomic(Supplier<T> body) {
    Objects.requireNonNull(body, "body");
    if (AgentLink.weavesAtomic()) {
      return get(body);
    }
    synchronized (LOCK) {
      return body.get();
    }
  }

  /**
   * Undoes the running transaction, the outermost one if they are nested, and starts it again.
   *
   * <p>Like x86's {@code XABORT}, this does nothing and returns where there is nothing to undo:
   * outside a transaction, and in one that runs under the lock. A transaction that keeps aborting
   * ends up under the lock, so the code after this call must be correct too.
   */
  public static void abort() {
    AgentLink.abortTransaction();
  }

  @Atomic
  private static void run(Runnable body) {
    body.run();
  }

  @Atomic
  private static <T> T get(Supplier<T> body) {
    return body.get();
  }
}

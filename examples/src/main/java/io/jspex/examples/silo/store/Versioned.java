package io.jspex.examples.silo.store;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** A version number whose lowest bit is a lock. Tasks are atomic, so only threads use the lock. */
public abstract class Versioned {
  private static final int LOCKED = 1;
  private static final int CHANGE = 2;
  private static final int SPINS_BEFORE_YIELD = 256;
  private static final VarHandle VERSION = versionHandle();

  private volatile int version;

  private static VarHandle versionHandle() {
    try {
      return MethodHandles.lookup().findVarHandle(Versioned.class, "version", int.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("no version field", e);
    }
  }

  public final int version() {
    return version;
  }

  public final int awaitUnlockedVersion() {
    int seen = version;
    for (int spins = 1; (seen & LOCKED) != 0; spins++) {
      // The holder may have lost its core.
      if (spins % SPINS_BEFORE_YIELD == 0) {
        yieldCore();
      }
      seen = version;
    }
    return seen;
  }

  @SuppressWarnings("ThreadPriorityCheck")
  private static void yieldCore() {
    Thread.yield();
  }

  /** Whether the plain reads made since {@code seen} was read were of that version. */
  public final boolean isStill(int seen) {
    VarHandle.acquireFence();
    return version == seen;
  }

  public final boolean isLockedAt(int seen) {
    return version == seen + LOCKED;
  }

  public final boolean tryLock(int seen) {
    return VERSION.compareAndSet(this, seen, seen + LOCKED);
  }

  public final void lock() {
    boolean locked = false;
    while (!locked) {
      locked = tryLock(awaitUnlockedVersion());
    }
  }

  public final void unlock() {
    advance(-LOCKED);
  }

  final void markChanged() {
    advance(CHANGE);
  }

  /** The caller holds the lock, or is atomic. */
  private void advance(int amount) {
    int current = version;
    version = current + amount;
  }
}

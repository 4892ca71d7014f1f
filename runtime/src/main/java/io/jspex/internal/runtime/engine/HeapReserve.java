package io.jspex.internal.runtime.engine;

import com.carrotsearch.hppc.BufferAllocationException;
import org.jspecify.annotations.Nullable;

/**
 * Heap that is given up when the rest has run out. The machine shares the guest's heap, and needs
 * some of it to end a region, to model a handler that frees the rest, or to say why it cannot go
 * on.
 */
public final class HeapReserve {
  private static final long MEGABYTE = 1 << 20;

  /** G1 allocates only in free regions, and makes each up to a thousandth of the heap. */
  private static final int BYTES =
      (int)
          Math.max(2 * MEGABYTE, Math.min(64 * MEGABYTE, Runtime.getRuntime().maxMemory() / 1024));

  @SuppressWarnings("UnusedVariable") // It is only there to be dropped.
  private byte @Nullable [] reserve;

  private boolean wasNeeded;

  public HeapReserve() {
    // The first test of a class runs the class loader, which a full heap or stack would not allow.
    releaseFor(new StackOverflowError());
  }

  /** Whether a table of the machine's could not grow. HPPC wraps the error in one of its own. */
  static boolean isFullTable(Throwable thrown) {
    return thrown instanceof BufferAllocationException;
  }

  public void renew() {
    if (reserve == null) {
      reserve = new byte[BYTES];
    }
  }

  public void release() {
    reserve = null;
  }

  /** Gives the reserve up, and returns true, if this says that the heap has run out. */
  public boolean releaseFor(Throwable thrown) {
    if (thrown instanceof OutOfMemoryError || isFullTable(thrown)) {
      release();
      wasNeeded = true;
      return true;
    }
    return false;
  }

  public boolean wasNeeded() {
    return wasNeeded;
  }
}

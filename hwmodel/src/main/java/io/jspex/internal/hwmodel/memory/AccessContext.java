package io.jspex.internal.hwmodel.memory;

import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.prefetch.PointerMap;
import org.jspecify.annotations.Nullable;

/** What the caches know of the access in progress, besides its address. */
public final class AccessContext {
  /** Hears of each cached copy that the access invalidates. */
  public interface InvalidationListener {
    /**
     * Called for a copy that its core had used.
     *
     * @param overlaps whether that core had touched any of the bytes now being written
     * @param victimSite where that core last touched the line
     */
    void invalidated(boolean overlaps, int victimSite);
  }

  /** The requesting core's cycle, for telling a late prefetch from a timely one. */
  public long now;

  /** Identifies the instruction, for prefetchers. */
  public long instruction;

  public int site;

  /** What the requesting core has executed since the run began. */
  public long instructions;

  /** Null unless a prefetcher follows pointers. */
  public @Nullable PointerMap pointers;

  /** False while the caches are only being kept warm. */
  public boolean counting = true;

  public @Nullable InvalidationListener invalidations;

  /** Whether the access is on a wrong path. Only the simulator's bookkeeping may depend on it. */
  boolean wrong;

  /** Whether the hardware knows that too. */
  boolean knownWrong;

  /** Memory, if it is one that prefetches must queue for. Only the last level then has any. */
  @Nullable QueuedMemory port;

  /** The parts of its line that the access covers, one bit for each 64th. */
  long footprint;

  /** Prefetches wait here until the demand access has reached every level that it fills. */
  final ObjectArrayList<Prefetching> waitingPrefetches = new ObjectArrayList<>();

  /**
   * What is left of a fill that takes {@code latency} in all. It is never more than that, though
   * this core's clock may be far behind the time at which the fill began.
   */
  int waitFor(long arrival, int latency) {
    long left = arrival - now;
    return left <= 0 ? 0 : left < latency ? (int) left : latency;
  }
}

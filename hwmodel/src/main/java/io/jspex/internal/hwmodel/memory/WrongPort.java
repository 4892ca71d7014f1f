package io.jspex.internal.hwmodel.memory;

import static io.jspex.internal.hwmodel.memory.CacheArray.ABSENT;
import static io.jspex.internal.hwmodel.memory.CacheArray.MARKED;
import static io.jspex.internal.hwmodel.memory.CacheArray.UNUSED;

import java.util.Objects;

/**
 * The way into one L1 for wrong execution, a line at a time. A wrong access is a read at every
 * level: it renews or fetches its line and makes real coherence requests, which are never undone.
 * It is charged to {@link AccessContext#site}, and no prefetcher of a cache sees it.
 */
public final class WrongPort {
  private final Cache cache;
  private final AccessContext context;
  private final WrongPathWatch watch;

  /** Needs a machine that executes wrong paths or wrong threads. */
  public WrongPort(Cache l1) {
    cache = l1;
    context = l1.context;
    watch = Objects.requireNonNull(l1.watch);
  }

  public long lineOf(long address) {
    return address >>> cache.lineShift;
  }

  public int hitLatency() {
    return cache.latency();
  }

  /** Whether the L1 or its side buffer has the line, or is waiting for it. */
  public boolean holds(long line) {
    return cache.array.locate(line) != ABSENT;
  }

  /**
   * Reads a line, and returns the cycles until its data is there. Nobody waits for those.
   *
   * @param known whether the hardware knows by now that the access is wrong
   */
  public int read(long line, AccessKind kind, long now, boolean known) {
    Shadow shadow = watch.shadow;
    SideBuffer buffer = cache.buffer;
    boolean missed = !holds(line);
    context.now = now;
    context.wrong = true;
    context.knownWrong = known;
    shadow.wait = 0;
    int latency =
        buffer != null && known && buffer.shields(line)
            ? buffer.serveWrong(line)
            : cache.serve(null, Request.READ, line << cache.lineShift, 1, kind);
    latency = shadow.withWait(latency, cache);
    if (missed || latency > cache.latency()) {
      flag(line, UNUSED);
    }
    watch.finishWrongAccess(latency);
    if (buffer != null) {
      watch.finishWrongAccess(buffer.prefetch());
    }
    context.wrong = false;
    context.knownWrong = false;
    // A victim's write-back may have missed below.
    shadow.settle();
    return latency;
  }

  /** Counts further instructions from the line that was just read. */
  public void countHits(int hits) {
    watch.ledger.accesses.add(hits);
  }

  /** Sets the wrong-path bit of a line that a wrong access fetched; false if it has left again. */
  public boolean mark(long line) {
    return flag(line, UNUSED | MARKED);
  }

  private boolean flag(long line, int flags) {
    int slot = cache.array.locate(line);
    if (slot != ABSENT) {
      cache.array.set(slot, flags);
    }
    return slot != ABSENT;
  }

  /** Whether the line's set in the L2 has an invalid way. */
  public boolean hasRoomBelow(long line) {
    return cache.below instanceof Cache l2
        && l2.array.hasRoomFor(line << cache.lineShift >>> l2.lineShift);
  }

  /** Counts a miss whose request the L2 dropped. */
  public void countCancelledMiss() {
    watch.ledger.accesses.increment();
    watch.ledger.countMiss();
  }
}

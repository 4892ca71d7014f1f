package io.jspex.internal.hwmodel.fetch;

import io.jspex.internal.hwmodel.stats.Counter;
import org.jspecify.annotations.Nullable;

/**
 * One core's fetch unit and instruction cache. In each cycle, in this order: segments arrive, up to
 * the issue width of instructions execute, one suggestion is looked up, and free buses take
 * requests. The latest cycle stays open, since more instructions or a branch may still come.
 */
final class TimedFetch {
  private final FetchCounters counters;
  private final PrefetchedCache cache;
  private final RequestBuffer buffer;
  private final PrefetchUnit prefetcher;
  private final @Nullable TargetTable table;

  /** The same cache without prefetching, which tells gains from pollution. */
  private final Tags shadow;

  private final int lineShift;
  private final int offsetMask;
  private final int width;

  /** The first offset within the fetchahead distance; beyond the line if there is none. */
  private final int trigger;

  private long cycle = -1;

  /** The instructions of the open cycle. */
  private int issued;

  /** The line that fetch asked for last. */
  private long fetchLine = Tags.NO_LINE;

  /** The address after the bytes that were fetched last. */
  private long following = -1;

  /** Whether the latest instruction was a conditional branch. */
  private boolean branched;

  TimedFetch(FetchSettings settings, FetchCounters counters) {
    this.counters = counters;
    cache = new PrefetchedCache(settings, counters);
    buffer = new RequestBuffer(settings, cache, counters);
    prefetcher = new PrefetchUnit(settings, buffer, counters);
    table = settings.tableEntries() == 0 ? null : new TargetTable(settings);
    shadow = new Tags(settings.sets(), settings.ways());
    lineShift = settings.lineShift();
    offsetMask = settings.lineSize() - 1;
    width = settings.issueWidth();
    trigger = settings.lineSize() - settings.fetchahead();
    issued = width;
  }

  /** The core's clock, which counts the open cycle. */
  long now() {
    return cycle + 1;
  }

  /** Lets the buses work through the time that the core has spent on something else. */
  void resume(long now) {
    if (now > now()) {
      advanceTo(now);
    }
  }

  /** Fetches and executes one instruction. The caller counts its first line's access. */
  void execute(long address, int size) {
    if (issued == width) {
      advanceTo(cycle + 1);
    }
    long start = address;
    long lastByte = address + size - 1;
    while (start >>> lineShift != lastByte >>> lineShift) {
      await(start, start | offsetMask);
      start = (start | offsetMask) + 1;
      following = start;
      counters.accesses.increment();
      counters.multiblock.increment();
    }
    await(start, lastByte);
    issued++;
    following = lastByte + 1;
    branched = false;
    if (((int) start & offsetMask) >= trigger) {
      prefetcher.suggestNextLine(fetchLine + 1, cycle);
    }
    long successor = table == null ? Tags.NO_LINE : table.execute(fetchLine);
    if (successor != Tags.NO_LINE) {
      prefetcher.suggestTarget(successor << lineShift, cycle);
    }
  }

  void markBranch() {
    branched = true;
  }

  /** The latest instruction names an address, which is known once it has been decoded. */
  void suggestAtDecode(long address) {
    prefetcher.suggestTarget(address, cycle + 1);
  }

  /** Stalls until these bytes of one line are there. */
  private void await(long firstByte, long lastByte) {
    long line = firstByte >>> lineShift;
    if (line == cache.settledLine) {
      return;
    }
    fetchLine = line;
    cache.settledLine = Tags.NO_LINE;
    boolean missesAnyway = !shadow.access(line);
    counters.entered(line, missesAnyway);
    Request request = buffer.find(line);
    if (request == null && cache.use(line, cycle, false, missesAnyway)) {
      cache.settledLine = line;
    } else if (request != null && request.sent) {
      awaitSegment(request, buffer.arrivalOf(request, firstByte, lastByte), missesAnyway);
    } else {
      counters.pollutionMisses.add(missesAnyway ? 0 : 1);
      Counter transfers = branched ? counters.missesAfterBranch : counters.missesAfterJump;
      (firstByte == following ? counters.missesInSequence : transfers).increment();
      miss(request, firstByte, lastByte);
    }
  }

  private void awaitSegment(Request request, long arrival, boolean gain) {
    boolean late = arrival > cycle;
    if (request.open) {
      request.open = false;
      counters.prefetches[request.kind].used(late, gain, cycle - request.initiated);
    }
    cache.use(request.line, cycle, late, gain);
    if (late) {
      counters.partialMiss(request.kind, arrival - firstIdleCycle());
      advanceTo(arrival);
    }
  }

  /**
   * A miss with the whole latency before it; a prefetch that is still queued becomes the demand.
   */
  private void miss(@Nullable Request queued, long firstByte, long lastByte) {
    long from = firstIdleCycle();
    Request request = queued;
    if (request != null) {
      counters.prefetches[request.kind].overtaken.increment();
      buffer.aim(request, firstByte, Request.DEMAND);
    } else {
      buffer.hasBlockedDemand = true;
      while (buffer.isFull()) {
        step(Long.MAX_VALUE);
      }
      buffer.hasBlockedDemand = false;
      request = buffer.add(firstByte, Request.DEMAND, cycle);
    }
    while (!request.sent) {
      step(Long.MAX_VALUE);
    }
    advanceTo(buffer.arrivalOf(request, firstByte, lastByte));
    counters.fullMiss(cycle - from);
  }

  private long firstIdleCycle() {
    return issued > 0 ? cycle + 1 : cycle;
  }

  private void advanceTo(long later) {
    while (cycle < later) {
      step(later);
    }
  }

  /** Closes the open cycle, and opens the next in which anything can happen, at most the limit. */
  private void step(long limit) {
    issued = 0;
    if (!prefetcher.isIdle()) {
      prefetcher.lookUp(cycle, fetchLine);
    } else if (buffer.isEmpty()) {
      cycle = limit;
      return;
    }
    buffer.endCycle(cycle);
    boolean hurries = !prefetcher.isIdle() || (buffer.hasBlockedDemand && !buffer.isFull());
    long next = hurries ? cycle + 1 : buffer.nextEvent(cycle);
    cycle = next < limit ? next : limit;
    buffer.beginCycle(cycle);
  }

  /** Lines that are on their way still arrive. */
  void invalidate(long firstLine, long lastLine) {
    cache.invalidate(firstLine, lastLine);
    cache.settledLine = Tags.NO_LINE;
    for (int slot = 0; slot < shadow.slots(); slot++) {
      shadow.dropWithin(slot, firstLine, lastLine);
    }
  }

  void reset() {
    cache.closeAll(false);
    buffer.closeAll(false);
  }

  void finish() {
    advanceTo(cycle + 1);
    cache.closeAll(true);
    buffer.closeAll(true);
  }
}

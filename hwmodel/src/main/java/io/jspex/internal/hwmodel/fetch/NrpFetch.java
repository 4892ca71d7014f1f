package io.jspex.internal.hwmodel.fetch;

import io.jspex.internal.hwmodel.memory.AccessContext;
import io.jspex.internal.hwmodel.memory.TimedPort;

/**
 * One core's instruction cache, prefetcher and port under one scheme. Within a cycle a transfer
 * ends, then fetch looks its block up, then it asks for a prefetch, and last an idle port starts
 * the newest request. The port is brought up to date only when fetch enters a block.
 *
 * <p>Callers give times as they would be if fetch never stalled, which are alike for all schemes.
 */
final class NrpFetch {
  private final NrpSettings settings;
  private final NrpCounters counters;
  private final AccessContext context;
  private final Tags cache;
  private final PrefetchedBlocks prefetched;
  private final PathTable table;
  private final TimedPort port;
  private final long[] candidates;

  /** Waiting requests, the newest last. */
  private final long[] queue;

  private final int[] queuedKinds;
  private int queued;
  private long inFlight = Tags.NO_LINE;

  /** Its kind, if it is counted. */
  private int open;

  private long stalled;

  NrpFetch(NrpSettings settings, NrpCounters counters, AccessContext context) {
    this.settings = settings;
    this.counters = counters;
    this.context = context;
    cache = new Tags(settings.sets(), settings.ways());
    prefetched = new PrefetchedBlocks(settings, counters);
    table = new PathTable(settings.tableEntries(), settings.lookahead());
    port = new TimedPort(settings.latency() + 1, settings.busBytes(), counters.portCycles);
    candidates = new long[2 * settings.lookahead()];
    queue = new long[settings.queueEntries()];
    queuedKinds = new int[queue.length];
  }

  /** All the cycles that fetch has waited, counted or not. */
  long stalled() {
    return stalled;
  }

  /** Fetch needs a block: a new one, or else the same again after an invalidation. */
  void enter(long time, long block, boolean isNew) {
    advance(time + stalled);
    stalled += reference(time + stalled, block);
    long now = time + stalled;
    advance(now);
    if (isNew && settings.paths() > 0) {
      request(now, block);
    }
    if (inFlight == Tags.NO_LINE) {
      startQueued(now);
    }
  }

  private long reference(long now, long block) {
    long stall = settings.sideCycles();
    int place;
    if (cache.access(block)) {
      place = NrpCounters.CACHE;
      stall = 0;
    } else if (prefetched.copyFromBuffer(block)) {
      place = NrpCounters.BUFFER;
    } else if (prefetched.moveFromSide(block)) {
      place = NrpCounters.SIDE;
    } else if (block == inFlight) {
      place = NrpCounters.IN_FLIGHT;
      stall = Math.max(stall, port.end() - now);
      counters.close(open, counters.late);
      arrive(NrpCounters.CLOSED);
      prefetched.copyFromBuffer(block);
    } else {
      place = NrpCounters.MEMORY;
      abort(now);
      stall = port.start(now, settings.blockSize()) - now;
    }
    counters.referenced(place, stall);
    return stall;
  }

  private void request(long now, long block) {
    int count = Math.min(table.enter(block, candidates), settings.paths() * settings.lookahead());
    for (int i = 0; i < count; i++) {
      long candidate = candidates[i];
      if (candidate < 0 || isOnChip(candidate) || isRequested(candidate)) {
        continue;
      }
      if (settings.lookahead() == 1) {
        abort(now);
        start(now, candidate, table.kindOf(i));
      } else {
        push(candidate, table.kindOf(i));
      }
      return;
    }
  }

  private boolean isOnChip(long block) {
    return cache.find(block) != Tags.ABSENT || prefetched.holds(block);
  }

  private boolean isRequested(long block) {
    for (int i = 0; i < queued; i++) {
      if (queue[i] == block) {
        return true;
      }
    }
    return block == inFlight;
  }

  private void push(long block, int kind) {
    if (queued == queue.length) {
      counters.dropped.increment();
      queued--;
      for (int i = 0; i < queued; i++) {
        queue[i] = queue[i + 1];
        queuedKinds[i] = queuedKinds[i + 1];
      }
    }
    queuedKinds[queued] = kind;
    queue[queued++] = block;
  }

  /** Ends the transfers that end by {@code now}, and starts those that start before it. */
  private void advance(long now) {
    while (port.end() <= now) {
      if (inFlight != Tags.NO_LINE) {
        arrive(open);
      }
      if (port.end() == now || !startQueued(port.end())) {
        return;
      }
    }
  }

  private boolean startQueued(long now) {
    while (queued > 0) {
      long block = queue[--queued];
      if (!isOnChip(block)) {
        start(now, block, queuedKinds[queued]);
        return true;
      }
      counters.stale.increment();
    }
    return false;
  }

  private void start(long now, long block, int kind) {
    port.start(now, settings.blockSize());
    inFlight = block;
    open = context.counting ? kind : NrpCounters.CLOSED;
    counters.issued.increment();
  }

  private void arrive(int staysOpen) {
    counters.arrived(open);
    prefetched.add(inFlight, staysOpen);
    inFlight = Tags.NO_LINE;
    open = NrpCounters.CLOSED;
  }

  private void abort(long now) {
    if (inFlight != Tags.NO_LINE) {
      port.abort(now);
      counters.close(open, counters.aborted);
      inFlight = Tags.NO_LINE;
      open = NrpCounters.CLOSED;
    }
  }

  void invalidate(long time, long first, long last) {
    advance(time + stalled);
    if (inFlight >= first && inFlight <= last) {
      abort(time + stalled);
    }
    cache.drop(first, last);
    prefetched.invalidate(first, last);
  }

  void reset() {
    open = NrpCounters.CLOSED;
    prefetched.reset();
  }

  void finish(long time) {
    advance(time + stalled);
    counters.close(open, counters.unfinished);
    prefetched.finish();
  }
}

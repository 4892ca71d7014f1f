package io.jspex.internal.hwmodel.fetch;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The outstanding memory request buffer, with a bus to each bank of memory. A request sends its
 * address, waits, and then takes one segment a cycle, the wanted one first. Requests on one bus
 * never overlap or pre-empt each other.
 */
final class RequestBuffer {
  /** A demand that found no room, which counts as waiting for the bus. */
  boolean hasBlockedDemand;

  private final FetchSettings settings;
  private final PrefetchedCache cache;
  private final FetchCounters counters;
  private final int lineShift;
  private final int segmentShift;
  private final int segments;
  private final boolean[] busy;

  /** The first {@link #size} are in use, oldest first. */
  private final Request[] entries;

  private int size;

  RequestBuffer(FetchSettings settings, PrefetchedCache cache, FetchCounters counters) {
    this.settings = settings;
    this.cache = cache;
    this.counters = counters;
    lineShift = settings.lineShift();
    segmentShift = Integer.numberOfTrailingZeros(settings.refill());
    segments = settings.lineSize() / settings.refill();
    busy = new boolean[settings.ports()];
    entries = new Request[settings.bufferEntries()];
    Arrays.setAll(entries, unused -> new Request());
  }

  boolean isEmpty() {
    return size == 0;
  }

  boolean isFull() {
    return size == entries.length;
  }

  @Nullable Request find(long line) {
    for (int i = 0; i < size; i++) {
      if (entries[i].line == line) {
        return entries[i];
      }
    }
    return null;
  }

  /** Whether a prefetch of the line would be pointless. It leaves recency alone. */
  boolean isCovered(long line) {
    return cache.holds(line) || find(line) != null;
  }

  /** Only while there is room. */
  Request add(long address, int kind, long cycle) {
    Request request = entries[size++];
    request.line = address >>> lineShift;
    request.port = (int) (request.line % busy.length);
    request.initiated = cycle;
    request.sent = false;
    request.installed = false;
    request.open = false;
    request.second = false;
    aim(request, address, kind);
    return request;
  }

  /** Only until it is sent. */
  void aim(Request request, long address, int kind) {
    request.kind = kind;
    request.wanted = segmentOf(address);
  }

  private int segmentOf(long address) {
    return (int) (address >>> segmentShift) & (segments - 1);
  }

  /** The cycle by which a sent request has delivered these bytes of its line. */
  long arrivalOf(Request request, long firstByte, long lastByte) {
    int first = (segmentOf(firstByte) - request.wanted) & (segments - 1);
    int last = (segmentOf(lastByte) - request.wanted) & (segments - 1);
    return request.firstArrival + (first <= last ? last : segments - 1);
  }

  /** Installs the lines whose first segments arrive in this cycle. */
  void beginCycle(long cycle) {
    for (int i = 0; i < size; i++) {
      Request request = entries[i];
      if (request.sent && request.firstArrival == cycle) {
        request.installed = true;
        cache.install(request);
      }
    }
  }

  /** Gives each free bus a request, and then frees those whose last segment came in this cycle. */
  void endCycle(long cycle) {
    for (int kind = Request.DEMAND; kind <= Request.TARGET; kind++) {
      for (int i = 0; i < size; i++) {
        Request request = entries[i];
        if (!request.sent && request.kind == kind && !busy[request.port]) {
          send(request, cycle + 1 + settings.waitCycles(), 1 + segments);
        }
      }
    }
    for (int i = size - 1; i >= 0; i--) {
      if (entries[i].sent && lastArrival(entries[i]) == cycle) {
        release(i, cycle);
      }
    }
  }

  private long lastArrival(Request request) {
    return request.firstArrival + segments - 1;
  }

  private void send(Request request, long firstArrival, int busCycles) {
    busy[request.port] = true;
    request.sent = true;
    request.firstArrival = firstArrival;
    request.open = counters.sent(request.kind, request.port, busCycles);
  }

  private void release(int index, long cycle) {
    Request done = entries[index];
    for (int i = index + 1; i < size; i++) {
      entries[i - 1] = entries[i];
    }
    entries[--size] = done;
    busy[done.port] = false;
    if (settings.twoTargetLines()
        && done.kind == Request.TARGET
        && !done.second
        && isEmpty()
        && !hasBlockedDemand
        && !cache.holds(done.line + 1)) {
      Request following = add((done.line + 1) << lineShift, Request.TARGET, cycle);
      following.second = true;
      send(following, cycle + 1, segments);
    }
  }

  /** The first cycle after this one in which anything happens here. */
  long nextEvent(long cycle) {
    long next = Long.MAX_VALUE;
    for (int i = 0; i < size; i++) {
      Request request = entries[i];
      if (request.sent) {
        long event = request.installed ? lastArrival(request) : request.firstArrival;
        next = event < next ? event : next;
      } else if (!busy[request.port]) {
        return cycle + 1;
      }
    }
    return next;
  }

  /** Gives the prefetches that are still on their way their outcome, or with false none. */
  void closeAll(boolean asResident) {
    for (int i = 0; i < size; i++) {
      if (entries[i].open && asResident) {
        counters.prefetches[entries[i].kind].resident.addToTotal(1);
      }
      entries[i].open = false;
    }
  }
}

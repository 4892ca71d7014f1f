package io.jspex.internal.hwmodel.memory;

import static io.jspex.internal.hwmodel.memory.CacheArray.ABSENT;
import static io.jspex.internal.hwmodel.memory.CacheArray.COUNTED;
import static io.jspex.internal.hwmodel.memory.CacheArray.OWNERSHIP;
import static io.jspex.internal.hwmodel.memory.CacheArray.PREFETCHED;
import static io.jspex.internal.hwmodel.memory.CacheArray.WRITABLE;

import com.carrotsearch.hppc.LongArrayList;
import io.jspex.internal.hwmodel.prefetch.LineWords;
import io.jspex.internal.hwmodel.prefetch.PointerMap;
import io.jspex.internal.hwmodel.prefetch.PrefetchHost;
import io.jspex.internal.hwmodel.prefetch.PrefetchSocket;
import io.jspex.internal.hwmodel.prefetch.Prefetcher;
import io.jspex.internal.hwmodel.prefetch.Prefetchers;
import io.jspex.internal.hwmodel.settings.CacheShapes;
import io.jspex.parts.Prefetcher.Outcome;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Issues one cache's prefetches, and follows each to its outcome in a {@link PrefetchLedger}.
 *
 * <p>As a rule a prefetched line takes its slot, or one of the prefetch buffers, at once; a use
 * before it could have arrived is a hit that waits for the rest of the latency. A line that comes
 * through a {@link QueuedMemory} takes its slot when it arrives, and one in the ideal buffer of
 * {@link Harm} when it is used.
 */
final class Prefetching implements LongConsumer, PrefetchHost {
  private static final int UNUSED_FLAGS = PREFETCHED | COUNTED | OWNERSHIP;

  final Cache cache;
  final PrefetchLedger ledger = new PrefetchLedger();
  final Prefetcher prefetcher;

  @Nullable Harm harm;

  private final CacheArray array;
  private final AccessContext context;
  private final @Nullable QueuedMemory port;
  private final Prefetcher.Interest interest;

  // For each slot whose line is unused.
  private final long[] arrivals;
  private final int[] latencies;
  private final long[] triggers;

  /** For each set, the line that was used or prefetched last. */
  private final long[] mostRecent;

  /** Each wanted line, and then the line whose access asked for it. */
  private final LongArrayList wanted = new LongArrayList();

  private AccessKind kind = AccessKind.READ;
  private long observedLine;
  private boolean wasMostRecent;
  private boolean wasLate;

  private Prefetching(Cache cache) {
    this.cache = cache;
    array = cache.array;
    context = cache.context;
    port = context.port;
    arrivals = new long[array.slots()];
    latencies = new int[array.slots()];
    triggers = new long[array.slots()];
    CacheLevel level = cache.level;
    int sets = array.slotsInSets / level.ways;
    mostRecent = new long[sets];
    Arrays.fill(mostRecent, CacheArray.EMPTY);
    prefetcher =
        Prefetchers.create(
            new PrefetchSocket(
                level.settings,
                level.name,
                sets,
                level.ways,
                level.lineSize,
                level.counters,
                this));
    interest =
        port != null || level.shadowed ? Prefetcher.Interest.EVERY_ACCESS : prefetcher.interest();
    PrefetchLedger.report(level);
  }

  static @Nullable Prefetching of(Cache cache) {
    return CacheShapes.prefetches(cache.level.settings, cache.level.name)
        ? new Prefetching(cache)
        : null;
  }

  @Override
  public boolean wasMostRecent() {
    return wasMostRecent;
  }

  @Override
  public boolean wasLate() {
    return wasLate;
  }

  @Override
  public LineWords newWordsBelow() {
    return new LineData((Cache) cache.below);
  }

  @Override
  public PointerMap pointers() {
    return Objects.requireNonNull(context.pointers);
  }

  /** Whether a hit on this slot concerns nothing here. */
  boolean ignoresHit(int slot, long line) {
    return interest != Prefetcher.Interest.EVERY_ACCESS
        && !array.has(slot, PREFETCHED)
        && (interest == Prefetcher.Interest.MISSES || mostRecent[slot / array.ways] == line);
  }

  /** Before a request looks its line up: brings in what is on its way and is now needed, or due. */
  void approach(long line, Request request, boolean needsData) {
    wasLate = false;
    if (port != null) {
      port.deliver();
      if (needsData) {
        port.adopt(this, line);
      }
    } else if (harm != null && request != Request.WRITE_BACK && !context.wrong) {
      harm.claim(line, request.needsPermission());
    }
  }

  void observe(long address, boolean write, Outcome outcome, AccessKind demand) {
    boolean waiting = !wanted.isEmpty();
    kind = demand == AccessKind.INSTRUCTION ? demand : AccessKind.READ;
    observedLine = address >>> cache.lineShift;
    if (prefetcher.interest() == Prefetcher.Interest.CHANGES) {
      int set = array.firstSlot(observedLine) / array.ways;
      wasMostRecent = outcome != Outcome.MISS && mostRecent[set] == observedLine;
      mostRecent[set] = observedLine;
    }
    prefetcher.observe(address, write, outcome, context.instruction, this);
    if (wanted.isEmpty()) {
      return;
    }
    if (cache.standalone && cache.level.inclusion == CacheLevel.Inclusion.NEITHER) {
      issueWanted();
    } else if (!waiting) {
      context.waitingPrefetches.add(this);
    }
  }

  @Override
  public void accept(long address) {
    wanted.add(address >>> cache.lineShift, observedLine);
  }

  static void issueWaiting(AccessContext context) {
    // A prefetch is a demand access to the level below, which may add prefetches of its own.
    while (!context.waitingPrefetches.isEmpty()) {
      context.waitingPrefetches.removeLast().issueWanted();
    }
  }

  private void issueWanted() {
    for (int i = 0; i < wanted.size(); i += 2) {
      issue(wanted.get(i), wanted.get(i + 1), false);
    }
    wanted.elementsCount = 0;
  }

  /** A prefetch that the core asks for itself, outside any access. */
  void issueForCore(long line, boolean forWrite) {
    kind = AccessKind.READ;
    issue(line, line, forWrite);
    issueWaiting(context);
  }

  private void issue(long line, long trigger, boolean forWrite) {
    boolean counted = context.counting;
    ledger.requested += counted ? 1 : 0;
    if (port != null) {
      port.deliver();
    }
    int slot = array.locate(line);
    boolean upgrade = slot != ABSENT && forWrite && !array.has(slot, WRITABLE);
    if (slot != ABSENT && !upgrade) {
      if (prefetcher.renewsPresentLines() && !cache.hasPrefetchBuffers()) {
        renew(slot);
      }
      return;
    }
    if ((!upgrade && !cache.admitsPrefetch(line))
        || (port != null && port.isFetching(this, line))
        || (harm != null && !harm.admits(line, forWrite))) {
      return;
    }
    ledger.issued += counted ? 1 : 0;
    if (port != null) {
      port.prefetch(this, line, trigger, counted);
    } else if (harm == null || !harm.follow(line, forWrite, upgrade)) {
      fetch(line, slot, trigger, forWrite, counted);
    }
  }

  private void fetch(long line, int heldAt, long trigger, boolean forWrite, boolean counted) {
    if (heldAt == ABSENT) {
      Request request = forWrite ? Request.READ_FOR_WRITE : Request.READ;
      int latency = cache.fetchLine(null, request, line, cache.level.lineSize, kind);
      expect(place(line, cache.granted), trigger, counted, latency);
    } else {
      expectOwnership(heldAt, counted, cache.gainPermission(heldAt));
    }
  }

  /** Treats a line as just used, without an access. */
  private void renew(int slot) {
    MissClassifier classifier = cache.classifier();
    if (classifier != null) {
      classifier.access(array.line(slot), true, true, false);
    }
    array.replacement.hit(slot);
  }

  /** Gives a fetched line a buffer or a slot, and returns that. */
  int place(long line, int flags) {
    if (cache.buffer != null && cache.hasPrefetchBuffers()) {
      return cache.buffer.keepPrefetched(line, flags | PREFETCHED);
    }
    MissClassifier classifier = cache.classifier();
    if (classifier != null) {
      classifier.access(line, false, true, false);
    }
    return cache.install(line, flags | PREFETCHED);
  }

  /** Makes a slot's line an unused prefetch that is there in {@code latency} cycles. */
  void expect(int slot, long trigger, boolean counted, int latency) {
    arrivals[slot] = context.now + latency;
    latencies[slot] = latency;
    triggers[slot] = trigger;
    array.set(slot, PREFETCHED | (counted ? COUNTED : 0));
    if (slot < array.slotsInSets && interest != Prefetcher.Interest.MISSES) {
      mostRecent[slot / array.ways] = array.line(slot);
    }
  }

  /** The same for the right to write a line that was here already. */
  void expectOwnership(int slot, boolean counted, int latency) {
    overwritten(slot);
    expect(slot, array.line(slot), counted, latency);
    array.set(slot, OWNERSHIP);
  }

  /** The port has brought a line, or will have in {@code left} cycles. */
  void arrive(QueuedMemory.Prefetch prefetch, int left) {
    long line = prefetch.line;
    cache.level.bytesFrom.add(cache.level.lineSize);
    if (array.locate(line) != ABSENT || cache.isHeldAboveOnly(line)) {
      ledger.wasted(prefetch.counted);
    } else {
      expect(place(line, WRITABLE), prefetch.trigger, prefetch.counted, left);
    }
  }

  /** Whether a request is what an unused prefetch at this slot was made for. */
  boolean isUsedBy(int slot, Request request) {
    // Such a store would not have fetched the line. Dinero IV's prefetchers take it for a use even
    // so.
    if (request == Request.WRITE
        && !cache.level.writeAllocate
        && !prefetcher.renewsPresentLines()
        && !array.has(slot, OWNERSHIP)) {
      return false;
    }
    if (array.has(slot, OWNERSHIP) && !array.has(slot, WRITABLE)) {
      overwritten(slot);
    }
    return array.has(slot, PREFETCHED)
        && (request.needsPermission() || !array.has(slot, OWNERSHIP));
  }

  /** The first demand access to a prefetched line; returns how long it waits. */
  int used(int slot) {
    int wait = remaining(slot);
    wasLate = wait > 0;
    ledger.used(array.has(slot, COUNTED), wait);
    array.unset(slot, UNUSED_FLAGS);
    return wait;
  }

  int remaining(int slot) {
    return context.waitFor(arrivals[slot], latencies[slot]);
  }

  /** Whatever was prefetched at a slot has been replaced in place, and saved nothing. */
  void overwritten(int slot) {
    leaving(slot);
    array.unset(slot, UNUSED_FLAGS);
  }

  void leaving(int slot) {
    if (array.has(slot, PREFETCHED)) {
      ledger.wasted(array.has(slot, COUNTED));
      prefetcher.wasted(array.line(slot), triggers[slot]);
    }
  }

  /** A line has moved from a prefetch buffer into the sets. */
  void moved(int from, int to) {
    long arrival = arrivals[to];
    int latency = latencies[to];
    long trigger = triggers[to];
    arrivals[to] = arrivals[from];
    latencies[to] = latencies[from];
    triggers[to] = triggers[from];
    arrivals[from] = arrival;
    latencies[from] = latency;
    triggers[from] = trigger;
  }

  /** The counted prefetches that have no outcome yet. */
  long unresolved() {
    long count = (port == null ? 0 : port.inProgress(this)) + (harm == null ? 0 : harm.buffered());
    for (int slot = 0; slot < array.slots(); slot++) {
      count += array.has(slot, COUNTED) ? 1 : 0;
    }
    return count;
  }

  void resetCounts() {
    ledger.reset();
    for (int slot = 0; slot < array.slots(); slot++) {
      array.unset(slot, COUNTED);
    }
    if (port != null) {
      port.resetCounts();
    }
  }
}

package io.jspex.internal.hwmodel.memory;

import com.carrotsearch.hppc.ObjectArrayDeque;
import com.carrotsearch.hppc.ObjectArrayList;
import com.carrotsearch.hppc.cursors.ObjectCursor;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Memory behind one {@link TimedPort}, with queues in front: demand reads go first, then writes,
 * then prefetches. A core waits for its reads, and for a write only if the write queue is full.
 *
 * <p>After "Architectural Development and Performance Analysis of a Primary Data Cache with Read
 * Miss Address Prediction Capability", Christensen, 1998, sections III to V. Our choices: a waiting
 * prefetch slips once for each read or new write that goes ahead of it; a preempted one slips too,
 * and starts again from its first word; a read takes over a prefetch of its line that is under way,
 * and replaces one that is only waiting; the words that the write queue holds need not be read.
 */
final class QueuedMemory implements Backing {
  /** A line on its way to a cache that has asked for it. */
  static final class Prefetch {
    long line;
    long trigger;
    boolean counted;
    private @Nullable Prefetching owner;
    private long queuedAt;
    private int slips;
  }

  private final AccessContext context;
  private final TimedPort port;
  private final WriteQueue writes;
  private final ObjectArrayList<Prefetch> waiting = new ObjectArrayList<>();
  private final ObjectArrayDeque<Prefetch> arrived = new ObjectArrayDeque<>();
  private final ObjectArrayList<Prefetch> spare = new ObjectArrayList<>();
  private final int readEntries;
  private final int mostSlips;
  private final int safeBytes;
  private final Counter reads;
  private final Counter readsSpared;
  private final Counter writeStalls;
  private final Counter preempted;

  /** The prefetch that has the port, if one has. */
  private @Nullable Prefetch moving;

  /** When the core's latest wait ended. Its own clock learns that only after the access. */
  private long waitedUntil;

  QueuedMemory(Settings settings, Counters counters, AccessContext context) {
    this.context = context;
    int wordBytes = settings.integer("port.word_bytes");
    port =
        new TimedPort(
            settings.integer("memory.latency"), wordBytes, counters.counter("port.busy_cycles"));
    writes = new WriteQueue(settings, counters);
    readEntries = settings.integer("port.read_entries");
    mostSlips = settings.integer("port.slips");
    safeBytes = settings.flag("port.preempt") ? settings.integer("port.safe_bytes") : 0;
    reads = counters.counter("port.reads");
    readsSpared = counters.counter("port.reads_from_writes");
    writeStalls = counters.counter("port.write_stall_cycles");
    preempted = counters.counter("port.preempted");
  }

  private long now() {
    return context.now > waitedUntil ? context.now : waitedUntil;
  }

  @Override
  public int request(Cache from, Request request, long address, int size, AccessKind kind) {
    long now = now();
    runUntil(now);
    long done;
    if (request.carriesData()) {
      done = write(address, size, now);
    } else {
      from.granted = CacheArray.WRITABLE;
      done = read(from, address, size, now);
    }
    if (request == Request.WRITE_BACK) {
      return 0;
    }
    writeStalls.add(request.carriesData() ? done - now : 0);
    waitedUntil = done;
    return (int) (done - now);
  }

  private long read(Cache from, long address, int size, long now) {
    int twin = indexOf(from.prefetching(), address >>> from.lineShift);
    if (twin >= 0) {
      drop(twin);
    }
    int bytes = size - writes.bytesHeld(address, size);
    if (bytes <= 0) {
      readsSpared.increment();
      return now;
    }
    if (moving != null && port.bytesMoved(now) < safeBytes) {
      preempted.increment();
      port.abort(now);
      waiting.insert(0, moving);
      moving = null;
    }
    if (readQueueIsFull() && !waiting.isEmpty()) {
      drop(waiting.size() - 1);
    }
    slip();
    finishTransfer();
    reads.increment();
    return port.start(now, bytes);
  }

  private long write(long address, int size, long now) {
    long at = now;
    for (long part = address, end = address + size; part < end; ) {
      int bytes = writes.bytesInEntry(part, end);
      if (!writes.merge(part, bytes)) {
        while (writes.isFull()) {
          if (moving == null && !writes.isMoving()) {
            startNext();
          }
          at = port.end() > at ? port.end() : at;
          finishTransfer();
        }
        writes.add(part, bytes, at);
        slip();
      }
      part += bytes;
    }
    return at;
  }

  /** A transfer that could start just at {@code now} waits to see what else comes then. */
  private void runUntil(long now) {
    while (port.end() <= now) {
      finishTransfer();
      boolean none = writes.isEmpty() && waiting.isEmpty();
      if (none || port.end() == now || nextQueuedAt() >= now) {
        return;
      }
      startNext();
    }
  }

  private long nextQueuedAt() {
    return writes.isEmpty() ? waiting.get(0).queuedAt : writes.oldestQueuedAt();
  }

  private void startNext() {
    long queuedAt = nextQueuedAt();
    if (writes.isEmpty()) {
      Prefetch next = waiting.removeAt(0);
      moving = next;
      port.start(queuedAt, ownerOf(next).cache.level.lineSize);
    } else {
      port.start(queuedAt, writes.startOldest());
    }
  }

  private void finishTransfer() {
    if (moving != null) {
      arrived.addLast(moving);
      moving = null;
    }
    writes.finishTransfer();
  }

  private void slip() {
    for (int i = waiting.size() - 1; i >= 0; i--) {
      if (++waiting.get(i).slips > mostSlips) {
        drop(i);
      }
    }
  }

  private void drop(int index) {
    Prefetch dropped = waiting.removeAt(index);
    ownerOf(dropped).ledger.dropped(dropped.counted);
    spare.add(dropped);
  }

  private boolean readQueueIsFull() {
    return waiting.size() + (moving == null ? 0 : 1) >= readEntries;
  }

  private int indexOf(@Nullable Prefetching owner, long line) {
    for (int i = 0; i < waiting.size(); i++) {
      if (waiting.get(i).line == line && waiting.get(i).owner == owner) {
        return i;
      }
    }
    return -1;
  }

  private boolean isMoving(Prefetching owner, long line) {
    return moving != null && moving.owner == owner && moving.line == line;
  }

  private static Prefetching ownerOf(Prefetch prefetch) {
    Prefetching owner = prefetch.owner;
    if (owner == null) {
      throw new IllegalStateException("a prefetch without a cache");
    }
    return owner;
  }

  /** Hands over the lines that have arrived by now. */
  void deliver() {
    runUntil(now());
    handOver();
  }

  private void handOver() {
    while (!arrived.isEmpty()) {
      Prefetch prefetch = arrived.removeFirst();
      ownerOf(prefetch).arrive(prefetch, 0);
      spare.add(prefetch);
    }
  }

  /** Only right after {@link #deliver}. */
  boolean isFetching(Prefetching owner, long line) {
    return isMoving(owner, line) || indexOf(owner, line) >= 0;
  }

  /** Only right after {@link #deliver}. A full queue drops the newcomer. */
  void prefetch(Prefetching owner, long line, long trigger, boolean counted) {
    if (readQueueIsFull()) {
      owner.ledger.dropped(counted);
      return;
    }
    Prefetch prefetch = spare.isEmpty() ? new Prefetch() : spare.removeLast();
    prefetch.owner = owner;
    prefetch.line = line;
    prefetch.trigger = trigger;
    prefetch.counted = counted;
    prefetch.queuedAt = now();
    prefetch.slips = 0;
    waiting.add(prefetch);
  }

  /** If the line is under way, hands it over as one that its user must wait for. */
  void adopt(Prefetching owner, long line) {
    Prefetch prefetch = moving;
    if (prefetch != null && isMoving(owner, line)) {
      int left = (int) (port.end() - now());
      waitedUntil = port.end();
      moving = null;
      owner.arrive(prefetch, left);
      spare.add(prefetch);
    }
  }

  /** Makes the prefetches in progress uncounted. */
  void resetCounts() {
    for (ObjectCursor<Prefetch> each : waiting) {
      each.value.counted = false;
    }
    for (ObjectCursor<Prefetch> each : arrived) {
      each.value.counted = false;
    }
    if (moving != null) {
      moving.counted = false;
    }
  }

  /** The counted prefetches of a cache that have not reached it. */
  long inProgress(Prefetching owner) {
    long count = moving != null && moving.owner == owner && moving.counted ? 1 : 0;
    for (Iterable<ObjectCursor<Prefetch>> queue :
        List.<Iterable<ObjectCursor<Prefetch>>>of(waiting, arrived)) {
      for (ObjectCursor<Prefetch> each : queue) {
        count += each.value.owner == owner && each.value.counted ? 1 : 0;
      }
    }
    return count;
  }

  @Override
  public int upgrade(Cache from, long address) {
    from.granted = CacheArray.WRITABLE;
    return 0;
  }

  @Override
  public void evicted(Cache from, long address, int flags) {
    if ((flags & CacheArray.DIRTY) != 0) {
      from.writeBack(this, address, flags);
    }
  }

  @Override
  public void dropped(long address) {}
}

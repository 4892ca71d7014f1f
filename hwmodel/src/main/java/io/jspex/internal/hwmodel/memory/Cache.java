package io.jspex.internal.hwmodel.memory;

import static io.jspex.internal.hwmodel.memory.CacheArray.ABSENT;
import static io.jspex.internal.hwmodel.memory.CacheArray.DIRTY;
import static io.jspex.internal.hwmodel.memory.CacheArray.EMPTY;
import static io.jspex.internal.hwmodel.memory.CacheArray.MARKED;
import static io.jspex.internal.hwmodel.memory.CacheArray.OWNERSHIP;
import static io.jspex.internal.hwmodel.memory.CacheArray.PREFETCHED;
import static io.jspex.internal.hwmodel.memory.CacheArray.UNUSED;
import static io.jspex.internal.hwmodel.memory.CacheArray.WRITABLE;

import io.jspex.internal.hwmodel.memory.CacheLevel.Inclusion;
import io.jspex.internal.hwmodel.settings.CacheShapes;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.parts.Prefetcher.Outcome;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One cache at any level. It holds tags and states only: the data stays in the guest's heap. A
 * request takes effect at once, at every level, and returns the latency that its core waits.
 *
 * <p>It counts, and orders its requests to the next level, as Dinero IV does: an access that spans
 * lines counts once in each; a fill is a read below, even for a store; the fill comes before the
 * victim's write-back, and both before any prefetch. Write-backs take no time.
 */
public final class Cache implements Backing, Upstream {
  final CacheLevel level;
  final CacheArray array;
  final int lineShift;
  final AccessContext context;

  /** The flags that the level below gave with its last reply. */
  int granted;

  /** This cache's place among those that share the cache below. */
  int indexBelow;

  /** Whether nothing below minds which lines this cache holds. */
  boolean standalone;

  @Nullable Footprints footprints;
  @Nullable WrongPathWatch watch;
  final @Nullable SideBuffer buffer;
  private final @Nullable Marks marks;

  final Backing below;
  private final CachesAbove above = new CachesAbove();
  private final @Nullable MissClassifier classifier;
  private final @Nullable Prefetching prefetching;

  /** Whether a hit has no effect beyond the line's own state. */
  boolean plainHits;

  private final boolean writeBack;
  private final boolean prefetchBuffers;
  private CachePart[] parts = new CachePart[0];

  /** Whether some hits are plain all the same, as the prefetcher says. */
  private boolean prefetcherSiftsHits;

  @Nullable Siblings siblings;

  Cache(CacheLevel level, int shares, Backing below, AccessContext context) {
    this.level = level;
    this.below = below;
    this.context = context;
    array = level.newArray(shares);
    lineShift = Integer.numberOfTrailingZeros(level.lineSize);
    classifier = MissClassifier.of(level, array.slotsInSets);
    prefetchBuffers = CacheShapes.prefetchBuffers(level.settings, level.name) > 0;
    prefetching = Prefetching.of(this);
    buffer = SideBuffer.of(this);
    marks = Marks.of(level, array);
    plainHits = classifier == null && prefetching == null && !level.shadowed;
    prefetcherSiftsHits = classifier == null && prefetching != null;
    writeBack = level.writeBack;
    level.caches.add(this);
  }

  void attach(CachePart part) {
    parts = Arrays.copyOf(parts, parts.length + 1);
    parts[parts.length - 1] = part;
    plainHits &= !part.seesHits();
    prefetcherSiftsHits &= !part.seesHits();
  }

  List<CachePart> parts() {
    return List.of(parts);
  }

  boolean hasPrefetchBuffers() {
    return prefetchBuffers;
  }

  public boolean holdsAddress(long address) {
    return array.locate(address >>> lineShift) != ABSENT;
  }

  void addAbove(Upstream upstream) {
    above.add(upstream);
  }

  /** Makes this cache keep several cores' L1s coherent with each other. */
  void keepCoherent(Siblings l1s) {
    siblings = l1s;
  }

  @Nullable Prefetching prefetching() {
    return prefetching;
  }

  public int latency() {
    return level.latency;
  }

  /** A core's load, store or instruction fetch. */
  public int access(long address, int size, boolean write, AccessKind kind) {
    if (!tryHit(address, size, write, context.site)) {
      return watch == null
          ? accessSlowly(address, size, write, kind)
          : watch.shadow.access(watch, address, size, write, kind);
    }
    level.accesses(kind).increment();
    return level.latency;
  }

  /**
   * Performs an access if it is a hit that concerns no other part of the machine, and leaves the
   * counting to the caller. Nearly all accesses end here.
   */
  public boolean tryHit(long address, int size, boolean write, int site) {
    long line = address >>> lineShift;
    int slot = array.find(line);
    if (slot == ABSENT
        || (address + size - 1) >>> lineShift != line
        || (write && !(writeBack && array.has(slot, WRITABLE)))
        || !(plainHits || concernsNobody(slot, address, size, write))) {
      return false;
    }
    array.replacement.hit(slot);
    if (write) {
      array.set(slot, DIRTY);
    }
    if (footprints != null) {
      footprints.touch(slot, address, size, site);
    }
    return true;
  }

  private boolean concernsNobody(int slot, long address, int size, boolean write) {
    if (watch != null) {
      return watch.tryHit(slot, address, size, write);
    }
    return prefetcherSiftsHits
        && prefetching != null
        && prefetching.ignoresHit(slot, address >>> lineShift);
  }

  public Counter accesses(AccessKind kind) {
    return level.accesses(kind);
  }

  int accessSlowly(long address, int size, boolean write, AccessKind kind) {
    int latency = split(null, write ? Request.WRITE : Request.READ, address, size, kind);
    if (buffer != null) {
      buffer.prefetch();
    }
    Prefetching.issueWaiting(context);
    return latency;
  }

  /** A word written by logic that sits beside this cache, and that the L1s above do not see. */
  int writeFromBeside(long address) {
    if (siblings == null) {
      above.backInvalidate(address >>> lineShift);
    }
    return serve(null, Request.WRITE, address, Long.BYTES, AccessKind.MISC);
  }

  /** Fetches instructions of one size in a row, and returns the cycles lost to misses. */
  public int fetch(long address, int instructions, int bytesEach) {
    int stall = 0;
    long next = address;
    for (int left = instructions; left > 0; ) {
      stall += access(next, bytesEach, false, AccessKind.INSTRUCTION) - level.latency;
      // The rest of the line's instructions hit, unless a prefetch below has just recalled it.
      int inLine = (level.lineSize - ((int) next & (level.lineSize - 1))) / bytesEach;
      int done = Math.min(left, inLine);
      if (done > 1 && tryHit(next, done * bytesEach, false, context.site)) {
        level.accesses(AccessKind.INSTRUCTION).add(done - 1);
      } else {
        done = 1;
      }
      left -= done;
      next += (long) done * bytesEach;
    }
    return stall;
  }

  @Override
  public int request(Cache from, Request request, long address, int size, AccessKind kind) {
    return split(from, request, address, size, kind);
  }

  private int split(
      @Nullable Cache from, Request request, long address, int size, AccessKind kind) {
    int latency = 0;
    long start = address;
    for (int left = size; left > 0; ) {
      int part = Math.min(left, level.lineSize - ((int) start & (level.lineSize - 1)));
      latency += serve(from, request, start, part, kind);
      left -= part;
      start += part;
      if (left > 0) {
        level.multiblock.increment();
        // Callers take one hit's latency off a fetch, to make hits free.
        latency -= from == null && kind == AccessKind.INSTRUCTION ? level.latency : 0;
      }
    }
    return latency;
  }

  int serve(@Nullable Cache from, Request request, long address, int size, AccessKind kind) {
    long line = address >>> lineShift;
    // An exclusive cache is filled by victims alone.
    boolean allocates =
        !isExclusive() && (request.carriesData() ? level.writeAllocate : level.readAllocate);
    for (CachePart part : parts) {
      part.approach(line, request);
    }
    if (prefetching != null) {
      prefetching.approach(line, request, allocates || !request.carriesData());
    }
    int slot = array.find(line);
    int wait = 0;
    if (slot == ABSENT && buffer != null) {
      slot = buffer.promote(line, request == Request.READ);
      wait = buffer.lastWait;
    }

    count(request, line, kind, slot != ABSENT, allocates);
    if (from == null && footprints != null) {
      context.footprint = footprints.maskOf(address, size);
    }
    Outcome outcome = slot == ABSENT ? Outcome.MISS : Outcome.HIT;
    if (slot != ABSENT) {
      array.replacement.hit(slot);
      if (prefetching != null
          && array.has(slot, PREFETCHED)
          && prefetching.isUsedBy(slot, request)) {
        outcome = Outcome.FIRST_USE;
        if (request == Request.WRITE_BACK && size == level.lineSize) {
          prefetching.overwritten(slot);
        } else {
          wait = isWrong(request) ? prefetching.remaining(slot) : prefetching.used(slot);
        }
      }
      // A store that is written through gets its permission on the way down.
      if (request.needsPermission() && (level.writeBack || request != Request.WRITE)) {
        wait += gainPermission(slot);
      }
    } else if (allocates || !request.carriesData()) {
      wait = fetchLine(from, request, line, size, kind);
      slot = allocates ? install(line, granted) : ABSENT;
    }
    if (slot != ABSENT) {
      settle(from, request, slot, address, size);
    } else if (from != null && !request.carriesData()) {
      from.granted = granted;
    }
    if (request.carriesData() && (slot == ABSENT || !level.writeBack)) {
      wait = Math.max(wait, passOn(from, request, address, size, kind));
      if (slot == ABSENT && from == null && footprints != null) {
        footprints.passDown(line, context.footprint, context.site);
      }
    }
    int latency = level.latency + wait;
    for (CachePart part : parts) {
      latency = part.served(line, slot, request, kind, outcome, latency);
    }
    if (prefetching != null
        && request != Request.WRITE_BACK
        && kind != AccessKind.MISC
        && !context.wrong) {
      prefetching.observe(address, request == Request.WRITE, outcome, kind);
    }
    return latency;
  }

  private int passOn(@Nullable Cache from, Request write, long address, int size, AccessKind kind) {
    level.bytesTo.add(size);
    granted = from == null ? 0 : from.granted;
    return below.request(this, write, address, size, kind);
  }

  private boolean isExclusive() {
    return level.inclusion == Inclusion.EXCLUSIVE;
  }

  /** Whether an eviction from above would leave its line here, clean or dirty. */
  boolean takesVictim(long line) {
    return isExclusive() && !above.holds(line);
  }

  /** The write-backs that a wrong fill forces hold the correct path's data, and count as its. */
  boolean isWrong(Request request) {
    return context.wrong && request == Request.READ;
  }

  void count(Request request, long line, AccessKind kind, boolean hit, boolean allocates) {
    if (watch != null && isWrong(request)) {
      watch.wrongAccess(line, hit);
    } else {
      level.accesses(kind).increment();
      if (!hit) {
        level.misses(kind).increment();
        level.allMisses++;
      }
    }
    if (classifier != null) {
      classifier.access(line, hit, allocates, !isWrong(request));
      if (isExclusive()) {
        classifier.forget(line);
      }
    }
  }

  int gainPermission(int slot) {
    if (array.has(slot, WRITABLE)) {
      return 0;
    }
    level.upgrades.increment();
    int latency = below.upgrade(this, array.line(slot) << lineShift);
    array.set(slot, granted);
    return latency;
  }

  /** Sets {@link #granted}. A write of the whole line needs none of the old data. */
  int fetchLine(@Nullable Cache from, Request request, long line, int size, AccessKind kind) {
    if (watch != null && !isWrong(request)) {
      watch.forget(line);
    }
    if (request.carriesData()
        && size == level.lineSize
        && (standalone || request == Request.WRITE_BACK)) {
      granted = standalone || from == null ? WRITABLE : from.granted & WRITABLE;
      return 0;
    }
    level.bytesFrom.add(level.lineSize);
    return below.request(
        this,
        request == Request.READ ? Request.READ : Request.READ_FOR_WRITE,
        line << lineShift,
        level.lineSize,
        kind == AccessKind.WRITE ? AccessKind.READ : kind);
  }

  /** Completes a request for a line that is here. */
  private void settle(@Nullable Cache from, Request request, int slot, long address, int size) {
    if (request.carriesData() && level.writeBack) {
      array.set(slot, DIRTY);
    }
    if (from == null && footprints != null && !context.wrong) {
      footprints.touch(slot, address, size, context.site);
    }
    if (siblings != null && request != Request.WRITE_BACK) {
      siblings.admit(slot, from, request.needsPermission());
    }
    if (from != null && !request.carriesData()) {
      boolean mayWrite = siblings == null || request.needsPermission();
      from.granted = mayWrite ? array.flags[slot] & WRITABLE : 0;
      if (siblings == null && footprints != null && from.footprints != null) {
        from.footprints.inherit(footprints.mask(slot), footprints.site(slot));
      }
      if (isExclusive()) {
        from.granted |= remove(slot) & DIRTY;
      }
    }
  }

  int install(long line, int flags) {
    int slot = victimFor(line);
    if (buffer != null) {
      buffer.keepVictim(slot);
    }
    replace(slot, line, flags);
    return slot;
  }

  int victimFor(long line) {
    return marks == null ? array.victimFor(line) : marks.victimFor(line);
  }

  /**
   * Puts a line in a slot, or with EMPTY nothing, and only then sends the slot's victim down, which
   * may evict other lines.
   */
  void replace(int slot, long line, int flags) {
    long victim = array.line(slot);
    if (victim == EMPTY) {
      fill(slot, line, flags);
      return;
    }
    if (watch != null) {
      watch.evicting(victim, line);
    }
    boolean dirtyAbove = level.inclusion == Inclusion.INCLUSIVE && invalidateAbove(victim);
    long used = footprints == null ? 0 : footprints.mask(slot);
    int usedAt = footprints == null ? 0 : footprints.site(slot);
    int victimFlags = remove(slot, true) | (dirtyAbove ? DIRTY : 0);
    fill(slot, line, flags);
    below.evicted(this, victim << lineShift, victimFlags);
    if (footprints != null && used != 0) {
      footprints.passDown(victim, used, usedAt);
    }
  }

  private void fill(int slot, long line, int flags) {
    if (line == EMPTY) {
      return;
    }
    array.fill(slot, line, flags);
    if (footprints != null) {
      footprints.filled(slot);
    }
    for (CachePart part : parts) {
      part.filled(slot);
    }
  }

  /** Empties a slot, and returns its flags. */
  int remove(int slot) {
    return remove(slot, false);
  }

  private int remove(int slot, boolean replaced) {
    int flags = array.flags[slot];
    if (prefetching != null) {
      prefetching.leaving(slot);
    }
    for (CachePart part : parts) {
      part.leaving(slot, replaced);
    }
    if (footprints != null) {
      footprints.clear(slot);
    }
    array.invalidate(slot);
    return flags;
  }

  /** Empties a slot because another core is writing its line. */
  int invalidateForWriter(int slot) {
    blameWriter(array.line(slot));
    return remove(slot);
  }

  /** Makes the line's next miss a coherence miss. */
  void blameWriter(long line) {
    if (classifier != null) {
      classifier.invalidated(line);
    }
  }

  /** Whether an absent line may be prefetched. */
  boolean admitsPrefetch(long line) {
    boolean admitted = !isHeldAboveOnly(line);
    for (CachePart part : parts) {
      admitted &= part.admitsPrefetch(line);
    }
    return admitted;
  }

  /** Whether this cache is exclusive, and must leave the line to one above. */
  boolean isHeldAboveOnly(long line) {
    return isExclusive() && above.holds(line);
  }

  @Override
  public boolean holds(long line) {
    return array.locate(line) != ABSENT || above.holds(line);
  }

  @Override
  public int upgrade(Cache from, long address) {
    if (prefetching != null) {
      prefetching.approach(address >>> lineShift, Request.READ_FOR_WRITE, false);
    }
    int slot = array.find(address >>> lineShift);
    if (slot == ABSENT) {
      int latency = below.upgrade(this, address);
      from.granted = granted;
      return level.latency + latency;
    }
    int latency = level.latency;
    if (prefetching != null
        && array.has(slot, OWNERSHIP)
        && prefetching.isUsedBy(slot, Request.READ_FOR_WRITE)) {
      latency += prefetching.used(slot);
    }
    latency += gainPermission(slot);
    if (siblings != null) {
      siblings.admit(slot, from, true);
    }
    from.granted = WRITABLE;
    return latency;
  }

  @Override
  public void evicted(Cache from, long address, int flags) {
    long line = address >>> lineShift;
    if (!takesVictim(line)) {
      if ((flags & DIRTY) != 0) {
        from.writeBack(this, address, flags);
      }
    } else if (marks != null && marks.filters(line, flags)) {
      from.level.bytesTo.add((flags & DIRTY) != 0 ? level.lineSize : 0);
      if (watch != null) {
        watch.evicting(line, line);
      }
      below.evicted(this, address, flags);
    } else {
      from.level.bytesTo.add(level.lineSize);
      if (classifier != null) {
        classifier.filled(line);
      }
      if (watch != null && (flags & UNUSED) != 0) {
        watch.ledger.tookVictim();
      }
      install(line, (flags & (WRITABLE | DIRTY | UNUSED | MARKED)) | (standalone ? WRITABLE : 0));
    }
    dropped(address);
  }

  /** Sends a dirty line of this cache's to a lower level. */
  void writeBack(Backing to, long address, int flags) {
    level.bytesTo.add(level.lineSize);
    granted = flags;
    to.request(this, Request.WRITE_BACK, address, level.lineSize, AccessKind.WRITE);
  }

  @Override
  public void dropped(long address) {
    if (level.inclusion != Inclusion.INCLUSIVE) {
      below.dropped(address);
    }
  }

  @Override
  public boolean backInvalidate(long line) {
    boolean dirty = invalidateAbove(line);
    int slot = array.locate(line);
    if (slot != ABSENT) {
      dirty |= (remove(slot) & DIRTY) != 0;
    }
    if (dirty) {
      level.bytesTo.add(level.lineSize);
    }
    return dirty;
  }

  private boolean invalidateAbove(long line) {
    if (siblings == null) {
      return above.backInvalidate(line);
    }
    int slot = array.find(line);
    return slot != ABSENT && siblings.backInvalidate(slot);
  }

  /** Writes a slot's line back if it is dirty, and keeps it. */
  void clean(int slot) {
    if (array.has(slot, DIRTY)) {
      array.unset(slot, DIRTY);
      writeBack(below, array.line(slot) << lineShift, array.flags[slot]);
    }
  }

  /** Forgets a slot's line, even if it is dirty. */
  void discard(int slot) {
    long address = array.line(slot) << lineShift;
    remove(slot);
    below.dropped(address);
  }

  @Nullable MissClassifier classifier() {
    return classifier;
  }
}

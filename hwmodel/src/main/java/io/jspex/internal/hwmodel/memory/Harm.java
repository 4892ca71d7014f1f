package io.jspex.internal.hwmodel.memory;

import static io.jspex.internal.hwmodel.memory.CacheArray.ABSENT;
import static io.jspex.internal.hwmodel.memory.CacheArray.DIRTY;
import static io.jspex.internal.hwmodel.memory.CacheArray.EMPTY;
import static io.jspex.internal.hwmodel.memory.CacheArray.WRITABLE;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.LongObjectHashMap;
import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Classifies the prefetches of one core's last private cache by what they do to it and to the other
 * cores; and has two filters that refuse harmful ones, and an ideal buffer that makes them
 * harmless.
 *
 * <p>After "Friendly Fire: Understanding the Effects of Multiprocessor Prefetches", Enright Jerger,
 * Hill and Lipasti, 2006, sections 2.2, 4 and 5.3 and appendix A. Our choices:
 *
 * <ul>
 *   <li>A {@link PrefetchStory} ends when its line is replaced. After an invalidation it goes on to
 *       the core's next access, which tells case 5 from case 6.
 *   <li>The ideal buffer changes no state until its line is used. It then makes the transaction
 *       whose traffic it was charged at first. Its line is lost to any other core's store, and a
 *       prefetch of ownership to any other core's access.
 *   <li>The PC filter has 256 counters, by a hash of the instruction. A block is for good.
 *   <li>A displaced line stops counting when a miss in its set would have evicted it anyway.
 * </ul>
 */
final class Harm implements CachePart {
  private static final int FILTER_COUNTERS = 256;

  /** A story in progress, with what the hardware keeps for its prefetch. */
  private static final class Entry {
    final PrefetchStory story = new PrefetchStory();
    long line;
    long instruction;
    int site;
    int holderState;
    boolean counted;
    Displaced.@Nullable Line victim;

    /** Whether the ideal buffer has the line, or the right to write it. */
    boolean buffered;

    /** Whether the story has been counted, and only the buffer still needs the entry. */
    boolean told;

    long arrival;
    int latency;

    // A ring, by age.
    Entry older = this;
    Entry newer = this;
  }

  private final Cache cache;
  private final AccessContext context;
  private final Coherence coherence;
  private final TilePort port;
  private final HarmLedger ledger;
  private final Harm[] cores;
  private final boolean ideal;
  private final boolean filtersByState;
  private final int strikesToBlock;
  private final int mostEntries;
  private final int[] strikes = new int[FILTER_COUNTERS];
  private final LongObjectHashMap<Entry> entries = new LongObjectHashMap<>();
  private final ObjectArrayList<Entry> spare = new ObjectArrayList<>();
  private final Entry ring = new Entry();
  private final Displaced displaced;

  /** The prefetch that the cache is making now, whose victim is not known yet. */
  private @Nullable Entry placing;

  private Harm(Cache cache, Coherence coherence, int tile, HarmLedger ledger, Harm[] cores) {
    this.cache = cache;
    this.coherence = coherence;
    this.ledger = ledger;
    this.cores = cores;
    context = cache.context;
    displaced = new Displaced(cache.array.slotsInSets / cache.array.ways, cache.array.ways);
    port = coherence.port(tile);
    Settings settings = cache.level.settings;
    ideal = settings.flag("harm.ideal_buffer");
    filtersByState = settings.choice("harm.filter").equals("state");
    strikesToBlock =
        settings.choice("harm.filter").equals("pc")
            ? settings.integer("harm.strikes")
            : Integer.MAX_VALUE;
    mostEntries = settings.integer("harm.entries");
  }

  /** For a machine with one core in each tile. */
  static void attachTo(Cache[] dataCaches, Coherence coherence, Counters counters) {
    HarmLedger ledger = new HarmLedger(counters);
    Harm[] cores = new Harm[dataCaches.length];
    for (int tile = 0; tile < cores.length; tile++) {
      Cache l1 = dataCaches[tile];
      Cache last = l1.below instanceof Cache l2 ? l2 : l1;
      Harm harm = new Harm(last, coherence, tile, ledger, cores);
      cores[tile] = harm;
      last.attach(harm);
      l1.attach(harm.new Accesses());
      Prefetching prefetching = last.prefetching();
      if (prefetching != null) {
        prefetching.harm = harm;
      }
    }
  }

  /** Sits on the L1, since a hit there can be a use, or the access that shows the harm. */
  private final class Accesses implements CachePart {
    @Override
    public void approach(long line, Request request) {
      if (!context.wrong) {
        for (Harm core : cores) {
          if (core == Harm.this) {
            local(line, request.needsPermission());
          } else {
            core.remote(port.tile, line, request.needsPermission());
          }
        }
      }
    }
  }

  private void local(long line, boolean write) {
    displaced.use(line);
    Entry entry = entries.get(line);
    if (entry == null || entry.told) {
      return;
    }
    settleConflict(entry);
    boolean wasUseful = entry.story.isUseful();
    boolean over = entry.story.local(write);
    if (!wasUseful
        && entry.story.isUseful()
        && strikes[counterOf(entry.instruction)] < strikesToBlock) {
      strikes[counterOf(entry.instruction)] = 0;
    }
    if (over) {
      tell(entry);
    }
  }

  private void remote(int tile, long line, boolean write) {
    if (write) {
      displaced.forget(line);
    }
    Entry entry = entries.get(line);
    if (entry == null) {
      return;
    }
    if (entry.buffered && (write || entry.story.kind != PrefetchStory.READ)) {
      unbuffer(entry);
      entry.story.lost = true;
    }
    boolean wasHarmful = entry.story.isHarmful();
    if (entry.told || entry.story.remote(tile, write)) {
      tell(entry);
    } else if (!wasHarmful && entry.story.isHarmful()) {
      strikes[counterOf(entry.instruction)]++;
    }
  }

  private static int counterOf(long instruction) {
    return (int) BitMixer.mix64(instruction) & (FILTER_COUNTERS - 1);
  }

  /** B counts only until A is used. */
  private void settleConflict(Entry entry) {
    Displaced.Line victim = entry.victim;
    if (victim != null) {
      entry.story.conflict = victim.used;
      displaced.release(victim);
      entry.victim = null;
    }
  }

  /** Ends a story. Its entry stays for as long as the ideal buffer holds the prefetch. */
  private void tell(Entry entry) {
    settleConflict(entry);
    if (entry.counted && !entry.told) {
      ledger.add(entry.story, entry.site, entry.instruction, entry.holderState);
    }
    entry.told = true;
    if (!entry.buffered) {
      entries.remove(entry.line);
      entry.older.newer = entry.newer;
      entry.newer.older = entry.older;
      spare.add(entry);
    }
  }

  private void unbuffer(Entry entry) {
    if (entry.buffered) {
      entry.buffered = false;
      prefetching().ledger.wasted(entry.counted);
    }
  }

  private Prefetching prefetching() {
    Prefetching prefetching = cache.prefetching();
    if (prefetching == null) {
      throw new IllegalStateException("a prefetch in a cache that makes none");
    }
    return prefetching;
  }

  /** Whether a prefetch that the cache would make may go ahead. */
  boolean admits(long line, boolean forWrite) {
    Entry entry = entries.get(line);
    if (entry != null && entry.buffered && (!forWrite || entry.story.kind != PrefetchStory.READ)) {
      return false;
    }
    if (strikes[counterOf(context.instruction)] >= strikesToBlock) {
      ledger.refused.increment();
      return false;
    }
    if (filtersByState && (coherence.stateElsewhere(port, line) & WRITABLE) != 0) {
      coherence.refuse(port, line);
      ledger.refused.increment();
      return false;
    }
    return true;
  }

  /** Begins a prefetch's story; returns true if the ideal buffer has taken the prefetch. */
  boolean follow(long line, boolean forWrite, boolean upgrade) {
    Entry entry = newEntry(line);
    // With a copy in the L1, a read prefetch changes no other core's state.
    boolean harmless = !forWrite && port.flagsOf(line) != ABSENT;
    entry.holderState = coherence.stateElsewhere(port, line) & (WRITABLE | DIRTY);
    long holders = harmless ? 0 : coherence.sharersOf(line) & ~(1L << port.tile);
    entry.story.begin(
        upgrade ? PrefetchStory.UPGRADE : forWrite ? PrefetchStory.EXCLUSIVE : PrefetchStory.READ,
        holders,
        (entry.holderState & WRITABLE) != 0 && holders != 0
            ? Long.numberOfTrailingZeros(holders)
            : PrefetchStory.NOBODY);
    displaced.forget(line);
    if (!ideal) {
      placing = upgrade ? null : entry;
      return false;
    }
    long victim = upgrade ? EMPTY : cache.array.line(cache.array.victimFor(line));
    entry.victim = victim == EMPTY ? null : displaced.watch(victim);
    entry.buffered = true;
    entry.latency = coherence.reserve(port, line, upgrade);
    entry.arrival = context.now + entry.latency;
    cache.level.bytesFrom.add(upgrade ? 0 : cache.level.lineSize);
    return true;
  }

  private Entry newEntry(long line) {
    Entry earlier = entries.get(line);
    if (earlier == null && entries.size() == mostEntries) {
      earlier = ring.newer;
      if (earlier.counted) {
        ledger.cutShort();
      }
    }
    if (earlier != null) {
      unbuffer(earlier);
      tell(earlier);
    }
    Entry entry = spare.isEmpty() ? new Entry() : spare.removeLast();
    entry.line = line;
    entry.instruction = context.instruction;
    entry.site = context.site;
    entry.counted = context.counting;
    entry.told = false;
    entry.older = ring.older;
    entry.newer = ring;
    ring.older.newer = entry;
    ring.older = entry;
    entries.put(line, entry);
    return entry;
  }

  /** Moves what the ideal buffer has for a request into the cache, as a prefetch not yet used. */
  void claim(long line, boolean needsPermission) {
    Entry entry = ideal ? entries.get(line) : null;
    if (entry == null || !entry.buffered) {
      return;
    }
    int slot = cache.array.find(line);
    boolean upgrade = entry.story.kind == PrefetchStory.UPGRADE;
    if (upgrade && slot != ABSENT && !needsPermission) {
      return;
    }
    int left = context.waitFor(entry.arrival, entry.latency);
    boolean counted = entry.counted;
    boolean forWrite = entry.story.kind != PrefetchStory.READ;
    if (upgrade == (slot == ABSENT)) {
      unbuffer(entry);
    }
    boolean holds = entry.buffered;
    entry.buffered = false;
    if (entry.told) {
      tell(entry);
    }
    if (holds && upgrade) {
      coherence.prepaid = true;
      cache.gainPermission(slot);
      coherence.prepaid = false;
      prefetching().expectOwnership(slot, counted, left);
    } else if (holds) {
      coherence.prepaid = true;
      cache.below.request(
          cache,
          forWrite ? Request.READ_FOR_WRITE : Request.READ,
          line << cache.lineShift,
          cache.level.lineSize,
          AccessKind.READ);
      coherence.prepaid = false;
      prefetching().expect(prefetching().place(line, cache.granted), line, counted, left);
    }
  }

  /** The counted prefetches in the ideal buffer. */
  long buffered() {
    long count = 0;
    for (Entry entry = ring.newer; entry != ring; entry = entry.newer) {
      count += entry.buffered && entry.counted ? 1 : 0;
    }
    return count;
  }

  @Override
  public boolean seesHits() {
    return false;
  }

  @Override
  public void leaving(int slot, boolean replaced) {
    long line = cache.array.line(slot);
    displaced.forget(line);
    if (replaced && placing != null) {
      placing.victim = displaced.watch(line);
      displaced.queueIn(slot / cache.array.ways, line);
    }
    Entry entry = entries.get(line);
    if (entry != null) {
      entry.story.lost = true;
      if (replaced) {
        unbuffer(entry);
        tell(entry);
      }
    }
  }

  @Override
  public void filled(int slot) {
    if (!cache.array.has(slot, CacheArray.PREFETCHED)) {
      displaced.forgetOldestIn(slot / cache.array.ways);
    }
    placing = null;
  }

  @Override
  public void reset() {
    ledger.reset();
    for (Entry entry = ring.newer; entry != ring; entry = entry.newer) {
      entry.counted = false;
    }
  }

  @Override
  public void finish(Map<String, Number> figures, List<String> notes) {
    for (Entry entry = ring.newer; entry != ring; entry = entry.newer) {
      tell(entry);
    }
    ledger.finish(figures);
  }
}

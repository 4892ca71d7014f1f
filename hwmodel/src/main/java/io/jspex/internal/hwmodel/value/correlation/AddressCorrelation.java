package io.jspex.internal.hwmodel.value.correlation;

import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.memory.DataCacheTap;
import io.jspex.internal.hwmodel.memory.Hierarchy;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.value.Operand;
import io.jspex.internal.hwmodel.value.ShadowMemory;
import io.jspex.internal.hwmodel.value.ValueHost;
import io.jspex.internal.hwmodel.value.ValueModel;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Serves a load that misses the L1 from a resident word, a donor, which is known to hold the same
 * value. Nothing is guessed.
 *
 * <p>After "Improving Data Cache Performance via Address Correlation: An Upper Bound Study",
 * Chuang, Sendag and Lilja. Our choices: a line's words are linked when its data arrives; a silent
 * store keeps its links; a store to an evicted word drops its entry, and another core's store those
 * of the line; an invalidated donor counts as evicted; a load of 8 bytes needs donors for both
 * words, and a narrow one for the word around it; reading a donor does not renew its line.
 */
public final class AddressCorrelation implements ValueModel {
  /** One core's share. */
  private static final class Unit {
    final DataCacheTap cache;
    final @Nullable Correlations tables;
    final @Nullable RegisterQueue queue;
    final Fills fills;
    final MissWindow window;

    Unit(Settings settings, DataCacheTap cache, @Nullable ShadowMemory memory, MissWindow window) {
      this.cache = cache;
      this.window = window;
      tables = memory == null ? null : new Correlations(settings, cache, memory);
      queue =
          settings.choice("acs.linking").equals("queue")
              ? new RegisterQueue(settings.integer("acs.queue_entries"))
              : null;
      fills = new Fills(cache, tables);
      cache.listen(fills);
    }
  }

  /** Tells every core's tables what happens to the heap. */
  private record Broadcast(ObjectArrayList<Correlations> cores) implements ShadowMemory.Listener {
    @Override
    public void written(long doubleWord, long mask) {
      for (int i = 0; i < cores.size(); i++) {
        if ((int) mask != 0) {
          cores.get(i).written(doubleWord << 3);
        }
        if (mask >>> Integer.SIZE != 0) {
          cores.get(i).written((doubleWord << 3) + Correlations.WORD_BYTES);
        }
      }
    }

    @Override
    public void forgot(long pageAddress) {
      for (int i = 0; i < cores.size(); i++) {
        cores.get(i).forget(pageAddress, ShadowMemory.PAGE_BYTES);
      }
    }
  }

  private final Settings settings;
  private final Counters counters;
  private final ValueHost host;
  private final Hierarchy hierarchy;
  private final CorrelationCounters counts;
  private final ObjectArrayList<Correlations> allTables = new ObjectArrayList<>();
  private final @Nullable ShadowMemory memory;
  private final @Nullable DonorProfile profile;
  private final boolean cancels;
  private final int donorLatency;
  private final int hitStall;
  private final @Nullable Unit[] units;
  private Unit unit;

  public AddressCorrelation(
      Settings settings, Counters counters, ValueHost host, Hierarchy hierarchy) {
    this.settings = settings;
    this.counters = counters;
    this.host = host;
    this.hierarchy = hierarchy;
    counts = new CorrelationCounters(settings, counters);
    String policy = settings.choice("acs.policy");
    cancels = policy.equals("cancel_l2");
    memory =
        policy.equals("none")
            ? null
            : new ShadowMemory(settings.bytes("values.memory"), counters, new Broadcast(allTables));
    profile = settings.flag("acs.profile") ? new DonorProfile(counters) : null;
    donorLatency = settings.flag("zero_latency") ? 0 : settings.integer("acs.latency");
    hitStall = Chip.stallOf(hierarchy.dataCache(0).latency());
    units = new Unit[settings.integer("cores")];
    unit = unitOf(0);
  }

  private Unit unitOf(int core) {
    Unit known = units[core];
    if (known == null) {
      MissWindow window = new MissWindow(settings.integer("acs.window"), host, counters);
      known = new Unit(settings, new DataCacheTap(hierarchy, core), memory, window);
      units[core] = known;
      if (known.tables != null) {
        allTables.add(known.tables);
      }
    }
    return known;
  }

  @Override
  public void switchTo(int core) {
    unit = unitOf(core);
  }

  @Override
  public void run(long address, int count, int site, int stall) {
    unit.window.advance();
  }

  @Override
  public void intrinsicStep(int stall) {
    unit.window.advance();
  }

  @Override
  public void access(Operand operand) {
    unit.fills.settle(host.now());
    counters.chargeTo(operand.site, operand.field, operand.origin);
    if (operand.writes()) {
      store(operand);
    } else {
      load(operand);
    }
    if (unit.queue != null && unit.tables != null) {
      unit.queue.add(operand, unit.tables);
    }
  }

  private void store(Operand store) {
    if (host.isModelling()) {
      unit.window.await(request(store), store);
    }
    if (memory != null) {
      memory.store(store);
    }
    for (int i = 0; i < allTables.size(); i++) {
      if (allTables.get(i) != unit.tables) {
        allTables.get(i).forget(store.address, store.size);
      }
    }
  }

  private void load(Operand load) {
    long line = load.address >>> unit.cache.lineShift;
    int slot = unit.cache.slotOf(line);
    boolean partial = slot != DataCacheTap.ABSENT && unit.fills.arrivalOf(slot) > host.now();
    boolean late = partial || slot == DataCacheTap.ABSENT;
    if (memory != null) {
      counts.unknown.add(late && (load.mask() & ~memory.known(load.doubleWord())) != 0 ? 1 : 0);
      memory.load(load);
    }
    if (!host.isModelling()) {
      return;
    }
    counts.loads.increment();
    int level = late && !partial ? unit.cache.missesBelow(load.address) : 0;
    if (!late || unit.tables == null || !serve(load, unit.tables, partial)) {
      (!late ? counts.hits : partial ? counts.partialHits : counts.misses[level]).increment();
      unit.window.await(request(load), load);
      return;
    }
    (partial ? counts.servedPartialHits : counts.servedMisses[level]).increment();
    if (partial || !cancels) {
      request(load);
    } else {
      counts.accesses.increment();
      unit.cache.countUnfilledMiss(line);
      host.stall(hitStall);
    }
    unit.window.await(host.now() + donorLatency, load);
  }

  /** Sends an access through the caches, waits only as for a hit, and returns when it is done. */
  private long request(Operand operand) {
    int beyondHit = host.perform(operand) - hitStall;
    if (beyondHit != 0) {
      counters.chargeTo(operand.site, operand.field, operand.origin);
      host.stall(-beyondHit);
    }
    long done = unit.fills.time(host.now() + beyondHit);
    int slot = unit.cache.slotOf(operand.address >>> unit.cache.lineShift);
    return slot != DataCacheTap.ABSENT && unit.fills.arrivalOf(slot) > done
        ? unit.fills.arrivalOf(slot)
        : done;
  }

  /** Returns whether every word of the load has a donor, and if so reads them. */
  private boolean serve(Operand load, Correlations tables, boolean partial) {
    long first = load.address & -Correlations.WORD_BYTES;
    long last = (load.address + load.size - 1) & -Correlations.WORD_BYTES;
    int low = first >>> 3 == last >>> 3 ? tables.donorOf(first) : LinkTable.NONE;
    int high = low == LinkTable.NONE || last == first ? low : tables.donorOf(last);
    if (high == LinkTable.NONE) {
      boolean resident = !partial && tables.holdsValueOf(first) && tables.holdsValueOf(last);
      counts.unlinked.add(resident ? 1 : 0);
      return false;
    }
    // With one word, both halves hold it, and the load's mask picks its own.
    long supplied = (long) tables.read(high) << Integer.SIZE | (tables.read(low) & 0xFFFF_FFFFL);
    check(load, supplied);
    counts.served.increment();
    counts.zeros.add((supplied & load.mask()) == 0 ? 1 : 0);
    if (tables.hasDonorInSet(first) && (last == first || tables.hasDonorInSet(last))) {
      (partial ? counts.partialHitsWithDonorInSet : counts.missesWithDonorInSet).increment();
    }
    if (profile != null && host.isCounting()) {
      profile.add(unit.cache, tables, first, last, partial);
    }
    return true;
  }

  private void check(Operand load, long supplied) {
    if (!load.hasValue) {
      return;
    }
    if (((supplied ^ load.placedBits()) & load.mask()) != 0) {
      throw new IllegalStateException(
          "a donor had another value than the load of 0x" + Long.toHexString(load.address));
    }
    counts.checked.increment();
  }

  @Override
  public @Nullable ShadowMemory memory() {
    return memory;
  }

  @Override
  public void drain() {
    unit.window.drain();
  }

  @Override
  public void reset() {
    if (profile != null) {
      profile.reset();
    }
  }

  @Override
  public void finish(Map<String, Number> figures, List<String> notes) {
    counts.addFigures(figures);
  }
}

package io.jspex.internal.hwmodel.memory;

import static io.jspex.internal.hwmodel.memory.CacheArray.ABSENT;
import static io.jspex.internal.hwmodel.memory.CacheArray.COUNTED;
import static io.jspex.internal.hwmodel.memory.CacheArray.DIRTY;
import static io.jspex.internal.hwmodel.memory.CacheArray.EMPTY;
import static io.jspex.internal.hwmodel.memory.CacheArray.PREFETCHED;
import static io.jspex.internal.hwmodel.memory.CacheArray.WRITABLE;

import io.jspex.internal.hwmodel.prefetch.StrideStream;
import io.jspex.internal.hwmodel.retention.CellUnit;
import io.jspex.internal.hwmodel.retention.IntervalCounts;
import io.jspex.internal.hwmodel.retention.Tuner;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.parts.Prefetcher.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An L1 data cache of STTRAM, which writes faster and more cheaply the sooner it may forget, after
 * "A Study of Runtime Adaptive Prefetching for STTRAM L1 Caches", Kuan and Adegbija. It has units
 * of five retention times, of which a {@link Tuner} chooses one.
 *
 * <p>Our choices: fills, stores and migration restart a line's timer, and reads do not. An expiring
 * line leaves as a victim does, with a write-back if it is dirty. That is done at its core's next
 * access, or when another core demands the line. A migration copies the live lines, and holds up
 * the access that ends the interval. Tuning begins with the first access that is counted.
 */
final class Retention implements CachePart {
  private final Cache cache;
  private final CacheArray array;
  private final AccessContext context;
  private final Settings settings;
  private final RetentionLedger ledger;
  private final @Nullable Prefetching prefetching;
  private final @Nullable StrideStream stream;
  private final WriteOrder order;
  private final ExpiredTags expired;

  /** For each slot, whether its line had expired, was prefetched, and has not been used since. */
  private final boolean[] reloaded;

  private final boolean reloadsExpired;
  private final boolean takesTime;
  private final long interval;
  private Retention[] peers = new Retention[0];

  private Tuner tuner;
  private final IntervalCounts counts = new IntervalCounts();
  private Leakage leakage = new Leakage();
  private CellUnit unit;
  private long lifetime;
  private boolean started;
  private long intervalStart;

  /** What the access in progress waits for a migration. */
  private int migrationWait;

  private Retention(Cache cache, @Nullable StrideStream stream) {
    this.cache = cache;
    this.stream = stream;
    array = cache.array;
    context = cache.context;
    settings = cache.level.settings;
    ledger = cache.level.shared(RetentionLedger.class, () -> new RetentionLedger(cache.level));
    prefetching = cache.prefetching();
    order = new WriteOrder(array.slots());
    expired = new ExpiredTags(array);
    reloaded = new boolean[array.slots()];
    reloadsExpired = settings.flag("retention.reload_expired");
    takesTime = !settings.flag("zero_latency");
    interval = settings.number("retention.interval") / settings.integer("retention.scale");
    tuner = new Tuner(settings, stream);
    unit = tuner.unit();
    lifetime = lifetimeOf(unit, settings);
  }

  static void attachTo(Cache cache) {
    Prefetching prefetching = cache.prefetching();
    StrideStream stream =
        prefetching != null && prefetching.prefetcher instanceof StrideStream own ? own : null;
    Retention part = null;
    if (cache.level.name.equals("l1d") && isSet(cache.level.settings)) {
      part = new Retention(cache, stream);
      cache.attach(part);
      part.joinPeers();
    }
    if (prefetching != null && stream != null) {
      stream.askOnlyFor(new StreamWindow(prefetching, part));
    }
  }

  private void joinPeers() {
    ledger.parts.add(this);
    Retention[] all = ledger.parts.toArray(new Retention[0]);
    for (Retention each : all) {
      each.peers = all;
    }
  }

  private static boolean isSet(Settings settings) {
    return !settings.choice("retention.unit").equals("none");
  }

  static @Nullable String needForInstructions(Settings settings) {
    return isSet(settings) ? "retention.unit needs the time that instructions take" : null;
  }

  /** In cycles. */
  static long lifetimeOf(CellUnit unit, Settings settings) {
    return unit.microseconds == 0
        ? Long.MAX_VALUE
        : unit.microseconds
            * settings.number("retention.clock_mhz")
            / settings.integer("retention.scale");
  }

  @Override
  public void approach(long line, Request request) {
    while (isDue(order.oldest())) {
      expire(order.oldest());
    }
    leakage.access(context.now, context.counting);
    if (!started && context.counting) {
      started = true;
      counts.clear();
      intervalStart = context.instructions;
    } else if (started && context.instructions - intervalStart >= interval) {
      endInterval();
    }
    if (peers.length > 1 && !servesAlone(line, request)) {
      for (Retention peer : peers) {
        if (peer != this) {
          peer.demandedElsewhere(line, request);
        }
      }
    }
  }

  private boolean isDue(int slot) {
    return context.now - order.timeOf(slot) >= lifetime;
  }

  private boolean servesAlone(long line, Request request) {
    int slot = array.find(line);
    return slot != ABSENT
        && (request == Request.READ || (cache.level.writeBack && array.has(slot, WRITABLE)));
  }

  /** An idle core must not supply a line that it has lost. */
  private void demandedElsewhere(long line, Request request) {
    int slot = array.find(line);
    if (slot != ABSENT && isDue(slot)) {
      expire(slot);
    }
    if (request == Request.WRITE) {
      // The next miss would happen without expiry too.
      expired.remove(line);
    }
  }

  private void expire(int slot) {
    long line = array.line(slot);
    ledger.expired.increment();
    if (array.has(slot, DIRTY)) {
      ledger.expiredDirty.increment();
    }
    if (array.has(slot, PREFETCHED)) {
      counts.expiredUnused++;
      // As every outcome of a prefetch, it is counted exactly if the prefetch was.
      ledger.expiredUnused.addToTotal(array.has(slot, COUNTED) ? 1 : 0);
    }
    cache.replace(slot, EMPTY, 0);
    expired.add(line);
  }

  private void endInterval() {
    counts.instructions = context.instructions - intervalStart;
    intervalStart = context.instructions;
    tuner.endInterval(counts);
    if (tuner.unit() != unit) {
      migrateTo(tuner.unit());
    }
  }

  private void migrateTo(CellUnit next) {
    int lines = order.size();
    migrationWait = takesTime ? lines * (unit.readCycles + next.writeCycles) : 0;
    ledger.migrations.increment();
    ledger.migrationCycles.add(migrationWait);
    ledger.migrationEnergy.add((long) lines * (unit.readFemtojoules + next.writeFemtojoules));
    order.rewriteAll(context.now);
    leakage.leave(unit);
    use(next);
  }

  private void use(CellUnit next) {
    unit = next;
    lifetime = lifetimeOf(next, settings);
  }

  @Override
  public int served(
      long line, int slot, Request request, AccessKind kind, Outcome outcome, int latency) {
    if (outcome == Outcome.MISS) {
      counts.misses++;
      ledger.requests.increment();
      if (slot == ABSENT && expired.remove(line)) {
        ledger.expirationMisses.increment();
      }
    } else if (outcome == Outcome.FIRST_USE) {
      counts.late += prefetching != null && prefetching.wasLate() ? 1 : 0;
      ledger.recovered.add(reloaded[slot] ? 1 : 0);
    }
    boolean write = request == Request.WRITE;
    if (write && slot != ABSENT) {
      ledger.writeEnergy.add(unit.writeFemtojoules);
      // Writing it through may have made a lower cache recall it.
      if (array.line(slot) == line) {
        order.written(slot, context.now);
      }
    } else if (outcome != Outcome.MISS) {
      ledger.hitEnergy.add(unit.readFemtojoules);
    }
    int own = !takesTime ? 0 : write ? unit.writeCycles : unit.readCycles;
    int total = latency - cache.level.latency + own + migrationWait;
    migrationWait = 0;
    ledger.accessCycles.add(total);
    return total;
  }

  @Override
  public void filled(int slot) {
    order.written(slot, context.now);
    ledger.writeEnergy.add(unit.writeFemtojoules);
    boolean hadExpired = expired.filled(array.line(slot));
    boolean prefetched = array.has(slot, PREFETCHED);
    reloaded[slot] = hadExpired && prefetched && context.counting;
    if (prefetched) {
      counts.prefetches++;
      ledger.prefetches.increment();
      ledger.requests.increment();
    }
    if (hadExpired) {
      (prefetched ? ledger.reloaded : ledger.expirationMisses).increment();
    }
  }

  @Override
  public void leaving(int slot, boolean replaced) {
    order.remove(slot);
  }

  @Override
  public boolean admitsPrefetch(long line) {
    return reloadsExpired || !expired.contains(line);
  }

  /** The measured program is tuned afresh, and its lines move to the first unit for nothing. */
  @Override
  public void reset() {
    tuner = new Tuner(settings, stream);
    use(tuner.unit());
    leakage = new Leakage();
    started = false;
    Arrays.fill(reloaded, false);
  }

  @Override
  public void finish(Map<String, Number> figures, List<String> notes) {
    if (peers[0] == this) {
      ledger.finish(figures, notes);
    }
  }

  boolean hasStarted() {
    return started;
  }

  Tuner tuner() {
    return tuner;
  }

  /** In microwatts times cycles. */
  double leakedIn(long cycles) {
    return leakage.microwattCycles(cycles, unit);
  }
}

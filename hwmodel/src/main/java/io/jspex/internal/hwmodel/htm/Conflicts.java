package io.jspex.internal.hwmodel.htm;

import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.conflict.AccessLog;
import io.jspex.internal.hwmodel.conflict.H3Hash;
import io.jspex.internal.hwmodel.conflict.Signatures;
import io.jspex.internal.hwmodel.memory.MemorySystem;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.SharingLog.Kind;
import io.jspex.internal.hwmodel.threads.Activity;
import io.jspex.internal.hwmodel.threads.Multiprocessor;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Finds the transactions that an access conflicts with, and decides who gives way. */
@SuppressWarnings("ReferenceEquality")
final class Conflicts implements Signatures.Matches<Transaction> {
  /** Instead of a number of cycles: the requester must wait until it is fired. */
  static final long STALLED = -1;

  final int unitShift;
  final Signatures<Transaction> signatures;

  /** The holder of the fallback lock. */
  @Nullable PlainAccesses irrevocable;

  int liveAttempts;

  private final Multiprocessor machine;
  private final HtmSettings settings;
  private final HtmCounters counters;
  private final SplittableRandom faults;
  private final @Nullable RepairUnit repairUnit;
  private final ObjectArrayList<Transaction> holders = new ObjectArrayList<>();
  private @Nullable Requester asking;

  Conflicts(
      Multiprocessor machine,
      HtmSettings settings,
      HtmCounters counters,
      @Nullable RepairUnit repairUnit) {
    this.repairUnit = repairUnit;
    this.machine = machine;
    this.settings = settings;
    this.counters = counters;
    Settings all = machine.chip.settings;
    int bits = all.integer("conflicts.signature_bits");
    H3Hash hash = new H3Hash(bits, all.integer("conflicts.signature_ways"), all.number("seed"));
    signatures = new Signatures<>(hash, bits, settings.unitBytes(), true);
    unitShift = Integer.numberOfTrailingZeros(settings.unitBytes());
    faults = new SplittableRandom(all.number("seed"));
  }

  boolean hasRivalsOf(PlainAccesses plain) {
    return liveAttempts > 0 || (irrevocable != null && irrevocable != plain);
  }

  boolean exist(PlainAccesses plain, long address, int size, boolean write) {
    if (isHeldIrrevocably(plain, address, size, write)) {
      return true;
    }
    findHolders(plain, address, size, write);
    return !holders.isEmpty();
  }

  /** Returns the cycles that the requester waits for rollbacks, or {@link #STALLED}. */
  long resolve(Requester requester, long address, int size, boolean write, int site) {
    if (isHeldIrrevocably(requester, address, size, write)) {
      return stall(requester, Objects.requireNonNull(irrevocable), site);
    }
    findHolders(requester, address, size, write);

    for (int i = 0; settings.oldestWins() && i < holders.size(); i++) {
      if (holders.get(i).age < requester.age) {
        train(requester, holders.get(i), address);
        return stall(requester, holders.get(i), site);
      }
    }
    for (int i = 0; i < holders.size(); i++) {
      long cycles = holders.get(i).cyclesOutOfReach(machine.chip.memory.lineOf(address));
      if (cycles > 0) {
        machine.chip.clock.schedule(requester, cycles);
        return stall(requester, holders.get(i), site);
      }
    }
    long slowest = 0;
    for (int i = 0; i < holders.size(); i++) {
      train(requester, holders.get(i), address);
      slowest = Math.max(slowest, abort(holders.get(i), requester, address, size, write, site));
    }
    return slowest;
  }

  private void train(Requester requester, Transaction holder, long address) {
    if (repairUnit != null) {
      long line = machine.chip.memory.lineOf(address);
      repairUnit.predictorOf(requester.core()).sawConflict(line);
      repairUnit.predictorOf(holder.core()).sawConflict(line);
    }
  }

  /** Returns false, and stalls the attempt, if the irrevocable transaction holds what it wrote. */
  boolean mayPublish(Transaction committer) {
    AccessLog log = committer.footprint.log;
    for (int i = 0; irrevocable != null && i < log.count(); i++) {
      if (log.isWrite(i) && isHeldIrrevocably(committer, log.address(i), log.size(i), true)) {
        stall(committer, Objects.requireNonNull(irrevocable), log.site(i));
        return false;
      }
    }
    return true;
  }

  /** Aborts every attempt that has used what a committing one wrote. */
  void publish(Transaction committer) {
    AccessLog log = committer.footprint.log;
    for (int i = 0; liveAttempts > 1 && i < log.count(); i++) {
      if (log.isWrite(i) && !log.isRepeat(i)) {
        collect(committer, log.address(i), log.size(i), true, settings.bloom());
        for (int h = 0; h < holders.size(); h++) {
          int store = storeToBlame(log, i, holders.get(h));
          abort(
              holders.get(h),
              committer,
              log.address(store),
              log.size(store),
              true,
              log.site(store));
        }
      }
    }
  }

  /** The victim would have aborted with any granularity if it used the very bytes of some store. */
  private static int storeToBlame(AccessLog log, int first, Transaction victim) {
    AccessLog used = victim.footprint.log;
    long budget = 1 << 20;
    for (int i = first; i < log.count() && budget > 0; i++) {
      if (log.isWrite(i)) {
        budget -= used.count();
        if (used.firstConflict(log.address(i), log.size(i), true) != AccessLog.NONE) {
          return i;
        }
      }
    }
    return first;
  }

  private boolean isHeldIrrevocably(Requester requester, long address, int size, boolean write) {
    PlainAccesses holder = irrevocable;
    return holder != null
        && holder != requester
        && (holder.holds(address >>> unitShift, write)
            || holder.holds((address + size - 1) >>> unitShift, write));
  }

  private void findHolders(Requester requester, long address, int size, boolean write) {
    // A buffered store is invisible, so a load has nothing to conflict with.
    if (liveAttempts == 0 || (settings.lazy() && !write)) {
      holders.elementsCount = 0;
      return;
    }
    // Only a request that leaves the core meets other cores' signatures.
    MemorySystem memory = machine.chip.memory;
    boolean byFilter =
        settings.bloom() && !memory.servesLocally(requester.core(), memory.lineOf(address), write);
    collect(requester, address, size, write, byFilter);
  }

  private void collect(
      Requester requester, long address, int size, boolean write, boolean byFilter) {
    holders.elementsCount = 0;
    asking = requester;
    for (long unit = address >>> unitShift; unit <= (address + size - 1) >>> unitShift; unit++) {
      if (byFilter) {
        signatures.collectFilterMatches(unit, write, this);
      } else {
        signatures.collectMatches(unit, write, this);
      }
    }
  }

  @Override
  public void add(Transaction holder) {
    boolean missed = settings.missRate() > 0 && faults.nextDouble() < settings.missRate();
    if (holder == asking || missed) {
      return;
    }
    for (int i = 0; i < holders.size(); i++) {
      if (holders.get(i) == holder) {
        return;
      }
    }
    holders.add(holder);
  }

  private long abort(
      Transaction victim, Requester cause, long address, int size, boolean write, int causeSite) {
    AccessLog log = victim.footprint.log;
    Kind kind = log.kindOfConflict(address, size, write, settings.unitBytes());
    int blamed = log.blame(address, size, write, settings.unitBytes());
    victim.blamedAddress = blamed == AccessLog.NONE ? address : log.address(blamed);
    int victimSite = blamed == AccessLog.NONE ? victim.site : log.site(blamed);
    return victim.abortForConflict(
        kind, cause.locationAt(address, victim, kind), victimSite, causeSite);
  }

  private long stall(Requester requester, Requester holder, int site) {
    counters.stalls.increment();
    machine.times.enter(requester.core(), Activity.CONFLICT, site);
    requester.awaited = holder;
    holder.waiters.add(requester);
    return STALLED;
  }

  /** The oldest waiter asks first. */
  void wakeWaitersOf(Requester holder, long delay) {
    ObjectArrayList<Requester> waiters = holder.waiters;
    while (!waiters.isEmpty()) {
      int oldest = 0;
      for (int i = 1; i < waiters.size(); i++) {
        oldest = waiters.get(i).age < waiters.get(oldest).age ? i : oldest;
      }
      Requester waiter = waiters.get(oldest);
      waiters.set(oldest, waiters.get(waiters.size() - 1));
      waiters.removeLast();
      if (waiter.awaited == holder) {
        waiter.awaited = null;
        machine.chip.clock.schedule(waiter, delay + 1);
      }
    }
  }
}

package io.jspex.internal.hwmodel.wrongpath;

import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.memory.Cache;
import io.jspex.internal.hwmodel.memory.Hierarchy;
import io.jspex.internal.hwmodel.memory.WrongPort;
import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import org.jspecify.annotations.Nullable;

/**
 * Takes a wrong path through the caches in program order, and works out on the side when each
 * access would issue: once it has been fetched, and the loads that its address needs are back. An
 * {@link IssueRule} says which get that far. The core never waits for any of them.
 */
final class Issuer implements WrongPathIssue {
  /** The time at which an access is done that did not take place. */
  private static final long NEVER = Long.MAX_VALUE;

  private final IssueRule rule;
  private final Ports[] cores;
  private final int width;
  private final int penalty;
  private final boolean waitsForMiss;
  private final boolean allocatesStores;
  private final @Nullable Marking marking;
  private final @Nullable Counter cancelled;
  private final Counter stores;
  private final Counter late;
  private final Counter unready;
  private final Counter blocked;

  /** For each bit of {@link WrongPath#gives} in {@link #given}, when its value is there. */
  private final long[] valueTimes = new long[Long.SIZE];

  private long given;
  private long resolution;

  /** When the path's first instruction was fetched, plus what fetch misses have cost since. */
  private long start;

  private record Ports(WrongPort data, @Nullable WrongPort code, @Nullable MissRegisters misses) {}

  Issuer(Settings settings, Hierarchy hierarchy, Counters counters, IssueRule rule) {
    this.rule = rule;
    width = settings.integer("wrongpath.width");
    penalty = settings.integer("branch.penalty");
    waitsForMiss = settings.choice("wrongpath.resolution").equals("after-miss");
    allocatesStores = settings.flag("wrongpath.allocate_stores");
    marking = Marking.of(settings, counters);
    cancelled =
        settings.flag("wrongpath.cancel") ? counters.counter("l2u.wrongpath.cancelled") : null;
    stores = counters.counter("wrongpath.unissued.store");
    late = counters.counter("wrongpath.unissued.late");
    unready = counters.counter("wrongpath.unissued.unready");
    blocked = counters.counter("wrongpath.unissued.no_mshr");
    int registers = settings.limit("wrongpath.mshrs");
    cores = new Ports[settings.integer("cores")];
    for (int core = 0; core < cores.length; core++) {
      Cache code = settings.flag("wrongpath.fetch") ? hierarchy.instructionCache(core) : null;
      cores[core] =
          new Ports(
              new WrongPort(hierarchy.dataCache(core)),
              code == null ? null : new WrongPort(code),
              registers == Integer.MAX_VALUE ? null : new MissRegisters(registers));
    }
  }

  @Override
  public int issue(WrongPath path, int core, long now, int feedingStall) {
    Ports ports = cores[core];
    // The core has already waited for the miss; one that runs ahead would have predicted by then.
    start = waitsForMiss ? now - feedingStall : now;
    resolution = now + penalty;
    given = 0;
    for (int op = 0; op < path.size(); op++) {
      if (path.kind(op) != WrongPath.INSTRUCTIONS) {
        give(path.gives(op), access(path, op, ports));
      } else if (ports.code() != null) {
        fetch(path, op, ports.code());
      }
    }
    if (marking != null) {
      marking.resolve(ports.data());
    }
    return 0;
  }

  private void fetch(WrongPath path, int op, WrongPort port) {
    long previous = -1;
    for (int i = 0; i < path.length(op); i++) {
      int place = path.place(op) + i;
      long cycle = start + place / width;
      if (!rule.enters(cycle, resolution) || rule.isResolved(place, cycle, resolution)) {
        return;
      }
      long line = port.lineOf(path.address(op) + (long) i * ReferenceSink.INSTRUCTION_BYTES);
      if (line == previous) {
        port.countHits(1);
      } else {
        start += port.read(line, AccessKind.INSTRUCTION, cycle, false) - port.hitLatency();
      }
      previous = line;
    }
  }

  /** Returns when later instructions have the access's value. */
  private long access(WrongPath path, int op, Ports ports) {
    boolean store = path.kind(op) == WrongPath.WRITE;
    if (store && !allocatesStores) {
      return drop(stores);
    }
    long fetched = start + path.place(op) / width;
    if (!rule.enters(fetched, resolution)) {
      return drop(late);
    }
    long cycle = later(fetched, readyTime(path.needs(op)));
    if (cycle == NEVER) {
      return drop(unready);
    }
    boolean resolved = rule.isResolved(path.place(op), cycle, resolution);
    if (resolved && store) {
      return drop(stores);
    }
    cycle = resolved ? later(cycle, resolution) : cycle;
    WrongPort port = ports.data();
    long done = cycle;
    long last = port.lineOf(path.address(op) + path.length(op) - 1);
    for (long line = port.lineOf(path.address(op)); line <= last && done != NEVER; line++) {
      done =
          later(
              done,
              port.holds(line)
                  ? cycle + port.read(line, AccessKind.READ, cycle, resolved)
                  : miss(ports, line, cycle, resolved));
    }
    return rule.delivers(done > cycle + port.hitLatency(), resolved, done, resolution)
        ? done
        : NEVER;
  }

  private long miss(Ports ports, long line, long cycle, boolean resolved) {
    WrongPort port = ports.data();
    MissRegisters registers = ports.misses();
    int register = registers == null ? 0 : registers.freeAt(cycle);
    if (register < 0) {
      return drop(blocked);
    }
    // The L2 has no queue here, so it reaches a request as soon as the L1 has missed.
    if (cancelled != null && cycle + port.hitLatency() >= resolution && !port.hasRoomBelow(line)) {
      port.countCancelledMiss();
      return drop(cancelled);
    }
    long done = cycle + port.read(line, AccessKind.READ, cycle, resolved);
    if (registers != null) {
      registers.hold(register, done);
    }
    if (marking != null) {
      marking.filled(port, line, done, resolution);
    }
    return done;
  }

  private static long drop(Counter reason) {
    reason.increment();
    return NEVER;
  }

  private long readyTime(long needs) {
    long ready = Long.MIN_VALUE;
    for (long rest = needs & given; rest != 0; rest &= rest - 1) {
      ready = later(ready, valueTimes[Long.numberOfTrailingZeros(rest)]);
    }
    return ready;
  }

  /** Loads that share a bit give their value when the last of them does. */
  private void give(long bit, long time) {
    if (bit != 0) {
      valueTimes[Long.numberOfTrailingZeros(bit)] = later(time, readyTime(bit));
      given |= bit;
    }
  }

  private static long later(long first, long second) {
    return first > second ? first : second;
  }
}

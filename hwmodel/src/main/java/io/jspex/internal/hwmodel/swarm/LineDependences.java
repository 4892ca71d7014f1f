package io.jspex.internal.hwmodel.swarm;

import io.jspex.internal.hwmodel.conflict.AccessLog;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.memory.MemorySystem;
import io.jspex.internal.hwmodel.stats.SharingLog.Kind;
import java.util.Arrays;

/** Swarm's dependences: attempts conflict when they touch one line, and either writes it. */
final class LineDependences implements Dependences {
  private final SwarmMachine machine;
  private final Chip chip;
  private final MemorySystem memory;
  private final ConflictDetector detector;
  private final ConflictDetector.Check check = new ConflictDetector.Check();
  private final ConflictDetector.Check restoreCheck = new ConflictDetector.Check();

  /** Of the attempt that each core last started. */
  private final VirtualTime[] lastTimes;

  LineDependences(SwarmMachine machine) {
    this.machine = machine;
    chip = machine.chip;
    memory = chip.memory;
    detector = new ConflictDetector(chip, machine.settings, machine.counters);
    lastTimes = new VirtualTime[chip.topology.cores()];
    Arrays.setAll(lastTimes, unused -> new VirtualTime());
  }

  @Override
  public void beginRegion() {
    detector.resetCanaries();
    for (VirtualTime time : lastTimes) {
      time.set(Long.MIN_VALUE, 0, 0);
    }
  }

  @Override
  public long opened(Attempt attempt, int core) {
    attempt.column = detector.signaturesOf(attempt).open(attempt);
    // The L1's lines were cleared of conflicts only for the last task's time and later.
    if (attempt.time.isBefore(lastTimes[core])) {
      memory.clearL1(core);
      machine.counters.l1Flushes.increment();
    }
    lastTimes[core].set(attempt.time);
    return 0;
  }

  @Override
  public long access(Attempt attempt, int core, long address, int size, boolean write, int site) {
    long line = memory.lineOf(address);
    long stall;
    if (!write && memory.readFromL1(core, line)) {
      stall = Chip.stallOf(memory.l1Latency());
    } else {
      detector.check(attempt, line, write, check);
      stall =
          check.foreign.isEmpty() ? 0 : machine.realms.order(attempt, check.foreign, check.victims);
      if (stall == STALLED) {
        return STALLED;
      }
      if (!check.victims.isEmpty()) {
        for (int i = 0; i < check.victims.size(); i++) {
          doomForConflict(check.victims.get(i), attempt, address, size, write, site);
        }
        stall += machine.aborter.rollBack();
        chip.counters.chargeTo(site);
      }
      AccessKind kind = write ? AccessKind.WRITE : AccessKind.READ;
      int latency = memory.access(core, line, size, write, kind);
      stall += Chip.stallOf(latency + detector.complete(attempt, line, check));
    }
    if (attempt.log.add(address, size, write, site, memory.lineSize())) {
      detector.signaturesOf(attempt).add(attempt.column, address, size, write);
    }
    return stall;
  }

  @SuppressWarnings("ReferenceEquality")
  private void doomForConflict(
      Attempt victim, Attempt cause, long address, int size, boolean write, int causeSite) {
    AccessLog log = victim.log;
    Kind kind = log.kindOfConflict(address, size, write, memory.lineSize());
    int index = log.blame(address, size, write, memory.lineSize());
    int victimSite = index == AccessLog.NONE ? victim.task.descriptor().site() : log.site(index);
    victim.blamed =
        chip.sharing.add(kind, cause.execution.locationAt(address), victimSite, causeSite);
    machine.aborter.doom(victim, AbortCause.of(kind), victimSite);
    if (victim.task.tile.realm != cause.task.tile.realm) {
      machine.realms.counters.aborts.increment();
    }
  }

  /** Each restoring store is checked like any other, at the victim's time. */
  @Override
  public void rollBack(Attempt victim) {
    AccessLog log = victim.log;
    for (int i = log.count() - 1; i >= 0; i--) {
      if (!log.isWrite(i)) {
        continue;
      }
      long line = memory.lineOf(log.address(i));
      detector.check(victim, line, true, restoreCheck);
      if (!restoreCheck.foreign.isEmpty()) {
        victim.rollbackCycles +=
            machine.realms.selectLater(victim, restoreCheck.foreign, restoreCheck.victims);
      }
      for (int v = 0; v < restoreCheck.victims.size(); v++) {
        Attempt dependent = restoreCheck.victims.get(v);
        if (!dependent.doomed) {
          int store = storeToBlame(log, i, dependent);
          doomForConflict(
              dependent, victim, log.address(store), log.size(store), true, log.site(store));
          dependent.awaitedBy = victim;
        }
      }
      int latency = memory.writeFromTile(victim.task.tile.id, line);
      victim.rollbackCycles += latency + detector.complete(victim, line, restoreCheck);
    }
  }

  /** The first store restored in a line aborts its readers, but another may be what they read. */
  private int storeToBlame(AccessLog log, int restored, Attempt dependent) {
    long line = memory.lineOf(log.address(restored));
    for (int i = restored; i >= 0; i--) {
      if (log.isWrite(i)
          && memory.lineOf(log.address(i)) == line
          && dependent.log.firstConflict(log.address(i), log.size(i), true) != AccessLog.NONE) {
        return i;
      }
    }
    return restored;
  }

  @Override
  public void closed(Attempt attempt) {
    detector.signaturesOf(attempt).close(attempt.column, attempt.log);
  }
}

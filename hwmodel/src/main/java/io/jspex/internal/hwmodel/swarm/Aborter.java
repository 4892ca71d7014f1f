package io.jspex.internal.hwmodel.swarm;

import io.jspex.internal.hwmodel.conflict.AccessLog;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.memory.Mesh;
import io.jspex.internal.hwmodel.memory.Mesh.Traffic;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.stats.SharingLog.Kind;

/**
 * Selective aborts. A victim takes with it its children, and every later attempt that its restoring
 * stores conflict with. The whole cascade is worked out first and the values are restored at once,
 * latest attempt first; the latency is charged afterwards.
 */
final class Aborter {
  private final Chip chip;
  private final SwarmCounters counters;
  private final ConflictDetector detector;
  private final ConflictDetector.Check restoreCheck = new ConflictDetector.Check();
  private final AttemptBatch victims = new AttemptBatch();

  Aborter(Chip chip, SwarmCounters counters, ConflictDetector detector) {
    this.chip = chip;
    this.counters = counters;
    this.detector = detector;
  }

  /** Aborts one attempt and its dependents; returns the cycles that its rollback takes. */
  long abort(Attempt victim, AbortCause cause) {
    doom(victim, cause, Counters.NO_SITE);
    return rollBack();
  }

  void abortAll(AttemptBatch attempts, AbortCause cause) {
    for (int i = 0; i < attempts.size(); i++) {
      doom(attempts.get(i), cause, Counters.NO_SITE);
    }
    rollBack();
  }

  /** Aborts those that an access conflicts with; returns the cycles that it waits for them. */
  long abortConflicting(
      ConflictDetector.Check check,
      Attempt cause,
      long address,
      int size,
      boolean write,
      int site) {
    for (int i = 0; i < check.victims.size(); i++) {
      doomForConflict(check.victims.get(i), cause, address, size, write, site);
    }
    return rollBack();
  }

  private void doomForConflict(
      Attempt victim, Attempt cause, long address, int size, boolean write, int causeSite) {
    AccessLog log = victim.log;
    int lineSize = chip.memory.lineSize();
    Kind kind = log.kindOfConflict(address, size, write, lineSize);
    int index = log.blame(address, size, write, lineSize);
    int victimSite = index == AccessLog.NONE ? victim.task.descriptor().site() : log.site(index);
    victim.blamed =
        chip.sharing.add(kind, cause.execution.locationAt(address), victimSite, causeSite);
    doom(victim, AbortCause.of(kind), victimSite);
  }

  private void doom(Attempt victim, AbortCause cause, int site) {
    victim.doomed = true;
    victims.add(victim);
    if (victim.task.isSpawner()) {
      counters.abortedSpawners.increment();
      return;
    }
    counters.aborts(cause).increment();
    counters.abortTimes.add(chip.clock.now());
    chip.counters.chargeTo(site == Counters.NO_SITE ? victim.task.descriptor().site() : site);
    chip.abortedTasks.increment();
    chip.counters.chargeTo(Counters.NO_SITE);
  }

  private long rollBack() {
    int direct = victims.size();
    chip.mesh.setRollingBack(true);
    for (int i = 0; i < victims.size(); i++) {
      discardChildren(victims.get(i));
      replayUndoLog(victims.get(i));
    }
    chip.mesh.setRollingBack(false);
    long slowest = 0;
    for (int i = victims.size() - 1; i >= 0; i--) {
      Attempt victim = victims.get(i);
      victim.rollbackCycles += victim.awaitedCycles;
      Attempt waiter = victim.awaitedBy;
      if (waiter != null) {
        waiter.awaitedCycles = Math.max(waiter.awaitedCycles, victim.rollbackCycles);
      } else if (i < direct) {
        slowest = Math.max(slowest, victim.rollbackCycles);
      }
    }
    victims.sort();
    for (int i = victims.size() - 1; i >= 0; i--) {
      Attempt victim = victims.get(i);
      victim.execution.abort();
      counters.abortedInstructions.add(victim.instructions);
      victim.task.tile.aborted(victim);
    }
    victims.clear();
    return slowest;
  }

  private void discardChildren(Attempt parent) {
    for (int i = 0; i < parent.children.size(); i++) {
      QueuedTask child = parent.children.get(i);
      chip.mesh.roundTrip(parent.task.tile.id, child.tile.id, Mesh.CONTROL_BYTES, Traffic.ABORT);
      child.discarded = true;
      counters.discardedTasks.add(child.isSpawner() ? 0 : 1);
      Attempt running = child.attempt;
      if (running == null) {
        child.tile.queue.drop(child);
      } else if (!running.doomed) {
        running.blamed = parent.blamed;
        doom(running, AbortCause.PARENT, Counters.NO_SITE);
      }
    }
  }

  private void replayUndoLog(Attempt victim) {
    AccessLog log = victim.log;
    for (int i = log.count() - 1; i >= 0; i--) {
      if (!log.isWrite(i)) {
        continue;
      }
      long line = chip.memory.lineOf(log.address(i));
      detector.check(victim, line, true, restoreCheck);
      for (int v = 0; v < restoreCheck.victims.size(); v++) {
        Attempt dependent = restoreCheck.victims.get(v);
        if (!dependent.doomed) {
          int store = storeToBlame(log, i, dependent);
          doomForConflict(
              dependent, victim, log.address(store), log.size(store), true, log.site(store));
          dependent.awaitedBy = victim;
        }
      }
      int latency = chip.memory.writeFromTile(victim.task.tile.id, line);
      victim.rollbackCycles += latency + detector.complete(victim, line, restoreCheck);
    }
  }

  /** The first store restored in a line aborts its readers, but another may be what they read. */
  private int storeToBlame(AccessLog log, int restored, Attempt dependent) {
    long line = chip.memory.lineOf(log.address(restored));
    for (int i = restored; i >= 0; i--) {
      if (log.isWrite(i)
          && chip.memory.lineOf(log.address(i)) == line
          && dependent.log.firstConflict(log.address(i), log.size(i), true) != AccessLog.NONE) {
        return i;
      }
    }
    return restored;
  }
}

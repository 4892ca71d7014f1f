package io.jspex.internal.hwmodel.swarm;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.memory.Mesh;
import io.jspex.internal.hwmodel.memory.Mesh.Traffic;
import io.jspex.internal.hwmodel.stats.Counters;

/**
 * Selective aborts. A victim takes with it its children, and every later attempt that depends on
 * it. The whole cascade is worked out first and the values are restored at once, latest attempt
 * first; the latency is charged afterwards.
 */
final class Aborter {
  private final Chip chip;
  private final SwarmCounters counters;
  private final SwarmMachine machine;
  private final AttemptBatch victims = new AttemptBatch();

  Aborter(SwarmMachine machine) {
    this.machine = machine;
    chip = machine.chip;
    counters = machine.counters;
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

  /** Adds a victim to the next {@link #rollBack}. */
  void doom(Attempt victim, AbortCause cause, int site) {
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

  /**
   * Aborts the doomed and their dependents; returns the cycles that the slowest of the former
   * takes.
   */
  long rollBack() {
    int direct = victims.size();
    chip.mesh.setRollingBack(true);
    for (int i = 0; i < victims.size(); i++) {
      discardChildren(victims.get(i));
      machine.dependences.rollBack(victims.get(i));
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
    machine.realms.sortAcrossRealms(victims);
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
}
